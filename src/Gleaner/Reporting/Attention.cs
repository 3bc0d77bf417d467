using System.Globalization;
using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>Finds the taxa and loci that stand out from the others, each with its reasons in words.</summary>
internal sealed class Attention
{
    // A share stands out from so many times the median, but not below its floor; from Much up it always does.
    private const double TimesMedian = 2.5;
    private const double TaxonFloor = 0.02;
    private const double LocusFloor = 0.05;
    private const double TrimmedFloor = 0.25;
    private const double Much = 0.15;

    // Suspects stand out from this number and this share of a taxon's loci, at so many times the mean of the taxa.
    private const int FewestSuspects = 4;
    private const double SuspectFloor = 0.05;

    // Copies and swaps point to the laboratory, so fewer of them do.
    private const int FewestMixed = 3;
    private const double MixedFloor = 0.02;

    // A taxon has little data below this share of the median taxon's residues.
    private const double LittleData = 0.25;

    // Being far does not explain the loss of this share.
    private const double TooMuchForOutgroup = 0.5;

    private readonly GleaningResult _result;
    private readonly RowsLeft _left;
    private readonly (string Name, ResidueFates Fates)[] _taxa;
    private readonly List<Reason> _ofTaxa = [];

    public Attention(GleaningResult result, RowsLeft left)
    {
        (_result, _left) = (result, left);
        var ledger = Ledger.Of(result);
        HashSet<string> proper = [.. (result.Matrix.BestCopies ?? result.Matrix).Taxa];
        _taxa = [.. ledger.Taxa.Where(taxon => proper.Contains(taxon.Name))];
        _ofTaxa.AddRange([.. Emptied(), .. OutOfPlace(), .. Losses(_taxa, TaxonFloor, "taxon"), .. Sparse()]);
        Loci = result.Loci.Count == 1
            ? []
            : Concerns([.. Losses([.. ledger.Loci.Take(result.Loci.Count)], LocusFloor, "locus"), .. MaskedRows()]);
    }

    public PageConcern[] Loci { get; }

    /// <summary>Whether a taxon stands out for something that being an outgroup would explain.</summary>
    public bool MayBeOutgroup => _ofTaxa.Exists(reason => reason.ComesOfBeingFar);

    /// <param name="far">The taxa that are evidently far everywhere.</param>
    public PageAttention Sparing(IEnumerable<string> far)
    {
        HashSet<string> ruined =
            [.. _taxa.Where(taxon => taxon.Fates.LostShare >= TooMuchForOutgroup).Select(taxon => taxon.Name)];
        HashSet<string> outgroup =
            [.. far.Except(ruined), .. _result.Loci.SelectMany(locus => locus.Options.Outgroup)];
        ILookup<bool, Reason> spared =
            _ofTaxa.ToLookup(reason => reason.ComesOfBeingFar && outgroup.Contains(reason.Name));
        PageConcern[] taxa = Concerns(spared[false]);
        return new PageAttention(
            taxa, Loci, [.. Concerns(spared[true]).ExceptBy(taxa.Select(taxon => taxon.Name), taxon => taxon.Name)]);
    }

    private static PageConcern[] Concerns(IEnumerable<Reason> reasons) =>
    [
        .. from reason in reasons
           orderby reason.Weight descending
           group reason.Text by reason.Name into alike
           select new PageConcern(alike.Key, string.Join(' ', alike)),
    ];

    private static IEnumerable<Reason> Losses((string Name, ResidueFates Fates)[] all, double floor, string kind)
    {
        (Func<ResidueFates, long> Count, double Floor, double Always, string Words)[] ways =
        [
            (fates => fates.Masked, floor, Much, "masked"),
            (fates => fates.Trimmed + fates.Alone, TrimmedFloor, double.MaxValue, "trimmed or left unaligned"),
        ];
        return from way in ways
               let usual = Median.Of(all.Select(one => (double)way.Count(one.Fates) / one.Fates.Read))
               from one in all
               let share = (double)way.Count(one.Fates) / one.Fates.Read
               where share >= Math.Min(way.Always, Math.Max(way.Floor, TimesMedian * usual))
               select new Reason(
                   one.Name,
                   $"{Percent(share)} {way.Words}, against {Percent(usual)} in the median {kind}.",
                   share,
                   ComesOfBeingFar: true);
    }

    /// <summary>As the page's tables round it.</summary>
    private static string Percent(double share) => (100 * share).ToString("F1", CultureInfo.InvariantCulture) switch
    {
        "0.0" => share > 0 ? "under 0.1%" : "none",
        "100.0" => share < 1 ? "Over 99.9%" : "100%",
        var rounded => $"{rounded}%",
    };

    private IEnumerable<Reason> Emptied() =>
        from taxon in _result.Matrix.Taxa.Index()
        where _left.OfTaxon[taxon.Index] == 0
        select new Reason(taxon.Item, "No data are left of it, so it will be in no tree.", Weight: 2);

    private IEnumerable<Reason> OutOfPlace()
    {
        if (_result.Across is not { JudgedLoci.Count: > 0 } across)
        {
            yield break;
        }

        double usual = (double)across.AllRows.Count() / across.JudgedLoci.Values.Sum();
        Dictionary<string, SampleVerdict> samples = across.Samples.ToDictionary(sample => sample.Taxon);
        foreach (IGrouping<string, Verdict> rows in across.AllRows.GroupBy(row => row.Taxon))
        {
            (int count, int loci) = (rows.Count(), across.JudgedLoci[rows.Key]);
            double share = (double)count / loci;
            int mixed = rows.Count(row => row.Reason is Doubt.Copy or Doubt.Swap);
            bool isFar = 2 * mixed < count;
            string often = $"{Prose.Number(count)} of its {Prose.Count(loci, "locus", "loci")}";
            if (samples.TryGetValue(rows.Key, out SampleVerdict? sample))
            {
                string beside = sample.Partner is null ? "" : $", mostly beside {sample.Partner}";
                string text = $"It is out of place in {often}{beside}. The sample may be mixed, or a hybrid.";
                yield return new Reason(rows.Key, text, 1 + share, isFar && sample.Partner is null);
            }
            else if (mixed >= FewestMixed && mixed >= MixedFloor * loci)
            {
                string text = $"In {Prose.Number(mixed)} loci it looks copied from, or swapped with, another taxon.";
                yield return new Reason(rows.Key, text, (double)mixed / loci);
            }
            else if (count >= FewestSuspects && share >= Math.Max(SuspectFloor, TimesMedian * usual))
            {
                yield return new Reason(rows.Key, $"In {often} it conflicts with the other loci.", share / 2, isFar);
            }
        }
    }

    private IEnumerable<Reason> Sparse()
    {
        double usual = Median.Of(_taxa.Select(taxon => (double)taxon.Fates.Read));
        return from taxon in _taxa
               let share = taxon.Fates.Read / usual
               where share is > 0 and < LittleData
               select new Reason(
                   taxon.Name,
                   $"It has little data: {Prose.Count(taxon.Fates.Read, "residue")}, against "
                       + $"{Prose.Number((long)usual)} in the median taxon.",
                   TaxonFloor * (1 - share));
    }

    private IEnumerable<Reason> MaskedRows() =>
        from row in _left.Emptied
        where row.IsMasked
        group row by row.Locus into rows
        where rows.Count() > 1
        select new Reason(rows.Key, $"{Prose.Number(rows.Count())} sequences were masked whole.", Weight: 0);

    /// <summary>Why a taxon or locus stands out. The weight is about the share of its data that is in doubt.</summary>
    private sealed record Reason(string Name, string Text, double Weight, bool ComesOfBeingFar = false);
}
