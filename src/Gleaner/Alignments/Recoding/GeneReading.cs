namespace Gleaner.Alignments.Recoding;

/// <summary>
/// Decides how one gene is read: from which column, under which code, and whether its codons step over inserted
/// columns. They do so unless reading straight through gives fewer stops.
/// </summary>
internal static class GeneReading
{
    // DNA that codes nothing may well lack the one stop of this code, so it is only ever suggested.
    private static readonly GeneticCode Ciliate = GeneticCode.FromId(6);

    /// <summary>Between them these have the stop codons of nearly all sequenced genes.</summary>
    public static GeneticCode[] UsualCodes { get; } = [.. ((int[])[1, 2, 5]).Select(GeneticCode.FromId)];

    /// <summary>The codons of a gene that is recognisably coding; else null.</summary>
    public static CodingGene? Recognise(Alignment alignment, ColumnRange gene, GeneticCode? code)
    {
        (CodingGene Gene, long Stops)? stepping = InsertedColumns.Without(alignment, gene) is { } columns
            ? ReadingFrameTest.Run(alignment, gene, columns, code)
            : null;
        (CodingGene Gene, long Stops)? straight =
            stepping is { Stops: 0 } ? null : ReadingFrameTest.Run(alignment, gene, null, code);
        return (stepping is null || straight?.Stops < stepping?.Stops ? straight : stepping)?.Gene;
    }

    /// <summary>The codons of a gene whose frame is given. A warning says where the gene contradicts that.</summary>
    public static CodingGene FromOffset(
        Alignment alignment, ColumnRange gene, int offset, GeneticCode? code, WorkContext work)
    {
        int[]? columns = InsertedColumns.Without(alignment, gene);
        CodingGene Read(int start, GeneticCode under)
        {
            var straight = CodingGene.Over(Enumerable.Range(gene.Start, gene.Length), start, under);
            return columns is null ? straight : Better(alignment, CodingGene.Over(columns, start, under), straight);
        }

        CodingGene? Fitting(int start, GeneticCode[] codes) => codes
            .Select(under => Read(start, under))
            .Select(reading => (Reading: reading, Stops: reading.Stops(alignment)))
            .Where(one => !one.Stops.AreEverywhere)
            .OrderBy(one => Math.Max(one.Stops.Share, ReadingFrameTest.MostStops))
            .Select(one => one.Reading)
            .FirstOrDefault();

        if (Fitting(offset, code is null ? UsualCodes : [code]) is { } fitting)
        {
            return fitting with { IsCodeGuessed = code is null };
        }

        string advice = Fitting(offset, [.. UsualCodes, Ciliate]) is { } other
            && other.Stops(alignment).Share <= ReadingFrameTest.MostStops
            ? $"`GeneticCode = {other.Code.Id}` ({other.Code.Name}) would fit"
            : Array.Find([1, 2, 3], frame => Fitting(frame - 1, UsualCodes) is not null) is > 0 and int frame
                ? $"frame {frame} would fit"
                : "no frame fits, so check for an intron, the other strand or a gene that codes for no protein";
        string file = LocusMessage.Opening(alignment.Source);
        string place = gene.Length == alignment.ColumnCount ? "this DNA" : $"the DNA in columns {gene}";
        work.Warn($"{file}{place} does not look coding in frame {offset + 1}: most sequences are full of stop "
            + $"codons, and none is masked for them; {advice}");
        return CodingGene.Over(Enumerable.Range(gene.Start, gene.Length), offset, code ?? GeneticCode.Standard);
    }

    private static CodingGene Better(Alignment alignment, CodingGene stepping, CodingGene straight) =>
        (straight with { Code = stepping.Code }).Stops(alignment).Share < stepping.Stops(alignment).Share
            ? straight
            : stepping;
}
