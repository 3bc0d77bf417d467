using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Alignments;

namespace Gleaner.Splitting;

/// <summary>One site of an <see cref="Ancestor"/>.</summary>
/// <param name="Site">The input's site for most of the residues that descend from it.</param>
/// <param name="Groups">The first of their <see cref="ResidueGroups"/>, one for each site of the input.</param>
/// <param name="IsOptional">Whether it faced a gap at the last join, so that the ancestor may well lack it.</param>
internal readonly record struct AncestralSite(int Site, int Groups, bool IsOptional = false);

/// <summary>The likely sequence of the ancestor of some rows. Once joined, it is used again for another.</summary>
/// <param name="states">The states of the <see cref="SiteModel"/>.</param>
internal sealed class Ancestor(int states)
{
    private AncestralSite[] _sites = [];

    // State by state, so that a vector holds one state of adjacent sites.
    private float[] _likelihoods = [];
    private int _stride;

    public int Count { get; private set; }

    public Span<AncestralSite> Sites => _sites.AsSpan(0, Count);

    /// <summary>The input's sites that any of the rows was sequenced in.</summary>
    public ColumnRange Span { get; private set; }

    /// <summary>The length of the branch above it.</summary>
    public double Branch { get; set; }

    /// <summary>Makes room for some sites, which hold anything until they are written.</summary>
    public void Reset(int count, ColumnRange span)
    {
        (Count, Span, Branch) = (count, span, 0);
        _stride = ((count / Vector<float>.Count) + 2) * Vector<float>.Count;
        if (_sites.Length < _stride)
        {
            _sites = new AncestralSite[_stride + (_stride / 4)];
            _likelihoods = new float[_sites.Length * states];
        }
    }

    /// <summary>The likelihoods of one state at all sites.</summary>
    public Span<float> Line(int state) => _likelihoods.AsSpan(state * _stride, Count);

    /// <summary>The likelihoods of one state from a site on. Lanes beyond the last site hold anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vector<float> At(int state, int site)
    {
        Debug.Assert(site >= 0 && site <= Count, "A vector would run into another state's line.");
        return ref Unsafe.As<float, Vector<float>>(ref _likelihoods[(state * _stride) + site]);
    }
}
