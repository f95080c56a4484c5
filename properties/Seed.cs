using FsCheck.Xunit;

// Every property draws the same cases on every run, so a failure can be repeated.
[assembly: Properties(Replay = "(20011,7919)", QuietOnSuccess = true)]
