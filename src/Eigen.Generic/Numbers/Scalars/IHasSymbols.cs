namespace Eigen.Generic;

/// <summary>Marks a number type that reads names as symbols, so that a J in a file is one and not the imaginary unit.</summary>
internal interface IHasSymbols;
