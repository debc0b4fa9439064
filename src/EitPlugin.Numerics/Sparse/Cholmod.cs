using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>The few functions and structures of CHOLMOD that we use. They are the same in its versions 3 to 5.</summary>
internal sealed unsafe class Cholmod(SystemLibrary library)
{
    /// <summary>Far more than the size of cholmod_common, which holds the settings and the work space.</summary>
    public const int CommonBytes = 16384;

    /// <summary>Where cholmod_common has final_ll and print.</summary>
    public const int FinalLlOffset = 60, PrintOffset = 144;

    public readonly delegate* unmanaged<byte*, int> Start = (delegate* unmanaged<byte*, int>)library["cholmod_start"];
    public readonly delegate* unmanaged<byte*, int> Finish = (delegate* unmanaged<byte*, int>)library["cholmod_finish"];
    public readonly delegate* unmanaged<Sparse*, byte*, Factor*> Analyse = (delegate* unmanaged<Sparse*, byte*, Factor*>)library["cholmod_analyze"];
    public readonly delegate* unmanaged<Sparse*, Factor*, byte*, int> Factorise =
        (delegate* unmanaged<Sparse*, Factor*, byte*, int>)library["cholmod_factorize"];
    public readonly delegate* unmanaged<int, Factor*, Dense*, byte*, Dense*> Solve =
        (delegate* unmanaged<int, Factor*, Dense*, byte*, Dense*>)library["cholmod_solve"];
    public readonly delegate* unmanaged<Dense**, byte*, int> FreeDense = (delegate* unmanaged<Dense**, byte*, int>)library["cholmod_free_dense"];
    public readonly delegate* unmanaged<Factor**, byte*, int> FreeFactor = (delegate* unmanaged<Factor**, byte*, int>)library["cholmod_free_factor"];

    private readonly delegate* unmanaged<int, void> setOpenMpLevels = (delegate* unmanaged<int, void>)library.Optional("omp_set_max_active_levels");

    public static Cholmod? Installed { get; } = Libraries.Cholmod.Load(library => new Cholmod(library));

    public string Version
    {
        get
        {
            int* parts = stackalloc int[3];
            ((delegate* unmanaged<int*, int>)library["cholmod_version"])(parts);
            return $"{parts[0]}.{parts[1]}.{parts[2]}";
        }
    }

    /// <summary>CHOLMOD starts four OpenMP threads for small copies, however few the cores; their waiting costs more than they save.</summary>
    public void StayOnThisThread()
    {
        if (setOpenMpLevels != null)
            setOpenMpLevels(0);
    }

    /// <summary>cholmod_sparse: the upper triangle of a symmetric matrix of doubles with int indices.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Sparse(int size, int entries, int* starts, int* indices, double* values)
    {
        private readonly nint rows = size, columns = size, capacity = entries;
        private readonly void* p = starts, i = indices, nz = null, x = values, z = null;
        private readonly int stype = 1, itype = 0, xtype = values == null ? 0 : 1, dtype = 0, sorted = 1, packed = 1;
    }

    /// <summary>cholmod_dense: doubles, column after column.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Dense(int rows, int columns, double* values)
    {
        private readonly nint nrow = rows, ncol = columns, capacity = (nint)rows * columns, stride = rows;
        public readonly double* Values = values;
        private readonly void* z = null;
        private readonly int xtype = 1, dtype = 0;
    }

    /// <summary>The start of cholmod_factor.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Factor
    {
        public readonly nint Size;

        /// <summary>The column at which the factorisation failed, or the size.</summary>
        public readonly nint Minor;

        /// <summary>The matrix's unknown that each of the factor's stands for.</summary>
        public readonly int* Order;
        private readonly nint columnCounts, inverseOrder, capacity;

        // The columns of a simplicial factor; only the values are there in a supernodal one.
        private readonly int* starts, rows;
        private readonly double* values;
        private readonly nint imaginary;
        private readonly int* counts;
        private readonly nint next, previous, supernodes, rowsSize, valuesSize, largestUpdate, largestBelow;
        private readonly int* firstColumns, rowStarts, valueStarts, supernodeRows;

        public int Panels => (int)(starts != null ? Size : supernodes);

        /// <summary>A supernode, or a single column of a simplicial factor.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Panel Panel(int k) => starts != null
            ? new(1, counts[k], rows + starts[k], values + starts[k])
            : new(firstColumns[k + 1] - firstColumns[k], rowStarts[k + 1] - rowStarts[k], supernodeRows + rowStarts[k], values + valueStarts[k]);
    }

    /// <summary>Neighbouring columns of L with the same rows, stored column after column. The first rows are those of the diagonal.</summary>
    public readonly struct Panel(int width, int height, int* rows, double* values)
    {
        public readonly int Width = width, Height = height;
        public readonly int* Rows = rows;
        public readonly double* Values = values;
    }
}
