namespace Eigen.Samples;

/// <summary>The code of one docs page. Each region is quoted there, and a test keeps the two the same.</summary>
internal interface ISample
{
    void Run();
}
