namespace Eigen.Generic;

/// <summary>The formats in which a matrix can be written.</summary>
public enum MatrixFormat
{
    /// <summary>Matrix Market (.mtx), which holds decimals of any length but no fraction such as 1/3.</summary>
    MatrixMarket,

    /// <summary>Rows with commas between the entries (.csv). It holds fractions, and complex entries as 1+2j.</summary>
    Csv,

    /// <summary>Like <see cref="Csv"/>, with tabs (.tsv, .txt).</summary>
    Tsv,

    /// <summary>NumPy's binary format (.npy), which holds real and complex IEEE numbers and 64-bit integers.</summary>
    Npy,
}
