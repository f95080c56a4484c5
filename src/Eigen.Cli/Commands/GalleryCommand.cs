namespace Eigen.Cli;

/// <summary><c>eigen gallery</c>: the matrices that <c>gallery:NAME:ORDER</c> gives.</summary>
internal sealed class GalleryCommand() : ToolCommand(
    "gallery", "Lists the built-in matrices.", "eigen gallery", "eigen convert gallery:clement:6")
{
    protected override Result Run(Invocation call) => new Result("The gallery")
        .Table("matrices", null, ["name", "orders", "description"],
            Gallery.All.Select(family => (Value[])[family.Name, family.Orders, family.Description]))
        .Text("Any command takes one as gallery:NAME:ORDER, such as gallery:frank:12.");
}
