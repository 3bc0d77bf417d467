using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Export;
using static Gleaner.Tests.Export.Matrices;

namespace Gleaner.Tests.Export;

public class ExporterTests
{
    [Fact]
    public void Kept_columns_come_first_then_codes_then_fillers_in_symbols_that_all_programs_read()
    {
        using var result = new Exported(Named("mixed"));

        Assert.Equal(
            "0?1" + "ACGTACRTA" + "MKXX" + "ACGAACGAACGT" + "0" + "00" + "3" + "3T",
            result.Row("raxml-ng/matrix.phy", "a"));
        Assert.Equal(
            "???" + "?????????" + "????" + "ACGTACGAACGT" + "?" + "??" + "?" + "??",
            result.Row("raxml-ng/matrix.phy", "f"));
        Assert.Equal("ACGT-CGT-" + "ACGAACGAACCT" + "?", result.Row("iqtree/dna.phy", "b"));
        Assert.False(File.Exists(result["raxml-ng/columns.tsv"]));
    }

    [Fact]
    public void An_input_partition_divides_its_locus_and_codes_share_a_partition_for_each_method()
    {
        using var result = new Exported(Named("mixed"));

        Assert.Equal(
            """
            MULTI5_MK+G, total_rest_standard = 1-3, 33
            GTR+G, total_third = 6-12\3, 34
            GTR+G, total_rest_dna = 4-5, 7-8, 10-11
            LG+G, total_rest_protein = 13-16
            GTR+G, 16S = 17-28
            MULTI4_GTR{1/0.0001/0.0001/1/0.0001/1}+FE+G+ASC_LEWIS, pics_ord = 29, 32
            BIN+G+ASC_LEWIS, indels = 30-31

            """,
            result.Read("raxml-ng/partitions.txt"));
    }

    [Fact]
    public void Sets_and_cells_of_several_states_follow_their_columns_into_nexus()
    {
        MatrixLocus[] loci = Named("mixed");
        loci[0] = loci[0].Keeping(new(1, 3), new(4, 16));
        using var result = new Exported(loci);

        Assert.Contains("CHARSET total_stem_1 = 2-4;", result.Read("mrbayes/matrix.nex"));
        Assert.StartsWith("{01}1CGTACRTAMKX{AW}ACG", result.Row("mrbayes/matrix.nex", "a"));
        Assert.StartsWith("(12)1CGT-CGT-MKX{ND}ACG", result.Row("mrbayes/matrix.nex", "b"));
        Assert.Contains(
            result.Outcomes["raxml"].Notes, note => note.StartsWith("3 of the scores", StringComparison.Ordinal));
    }

    [Fact]
    public void Raxml_gets_ordered_codes_as_additive_binary_beside_unordered_morphology()
    {
        using var result =
            new Exported(Locus("shape", SequenceType.Standard, Five, "0", "1", "2", "2", "0").With(Ordered("0133?")));

        Assert.Equal(
            ["0000", "1100", "2111", "2111", "0???"], Five.Select(name => result.Row("raxml/matrix.phy", name)));
        Assert.Equal("ASC_MULTI, shape = 1\nASC_BIN, pics_ord = 2-4\n", result.Read("raxml/partitions.txt"));
        Assert.Contains("-K MK", result.Read("raxml/run.sh"));
        Assert.EndsWith(
            "matrix.phy\t1\t2\t1\t2\nmatrix.phy\t3\t3\t2\t2\nmatrix.phy\t4\t4\t2\t2\n",
            result.Read("raxml/columns.tsv"));
    }

    [Fact]
    public void Weights_reach_every_program_in_its_own_way()
    {
        using var result = new Exported(Named("weights"));

        Assert.Equal("1 1 1 1 1 1 1 1 1 1 1 1 3 3 1 1\n", result.Read("raxml/weights.txt"));
        Assert.Contains("-a weights.txt", result.Read("raxml/run.sh"));
        Assert.Contains("--site-weights weights.txt", result.Read("raxml-ng/run.sh"));
        Assert.Equal("1112", result.Row("iqtree/codes.phy", "c"));
        Assert.EndsWith("T1112", result.Row("mrbayes/matrix.nex", "c"));
        Assert.Contains(
            "TYPESET * gleaner =\n    UNORD: 1-12,\n    ORD: 13-14;\n  WTSET * gleaner =\n    3: 13;",
            result.Read("paup/matrix.nex"));
        Assert.Contains("ccode + 12.13;\nccode /3 12;", result.Read("tnt/matrix.tnt"));
    }

    [Fact]
    public void MrBayes_gets_the_scores_binned_anew_into_six_ordered_states()
    {
        var sequences = SequenceSet.FromStrings(
            Five, ["AAAAAAAA", "AAAAAAAC", "AAAACCCC", "GGAACCCC", "GGTTTCCCCCC"], SequenceType.Dna);
        using var result = new Exported(Plain().With(PicsOrd.Code(sequences)));
        IReadOnlyList<CodedCharacter> six = PicsOrd.Code(sequences, new PicsOrdOptions { States = 6 }).Characters;

        Assert.Equal(
            Five.Select((_, row) => string.Concat(six.Select(character => character.States.Span[row]))),
            Five.Select(name => result.Row("mrbayes/matrix.nex", name)[12..]));
        Assert.Contains($"ctype ordered: 13-{12 + six.Count};", result.Read("mrbayes/matrix.nex"));
    }

    [Fact]
    public void Paup_keeps_every_input_column_and_excludes_those_not_kept()
    {
        MatrixLocus locus = Plain().With(Stepped(null, "AC", "AC", "AT", "", "AY")).Keeping(new(1, 5), new(7, 12));
        using var result = new Exported(locus);
        string nexus = result.Read("paup/matrix.nex");

        Assert.Equal("ACGAATGAACCT{01}", result.Row("paup/matrix.nex", "e"));
        Assert.Contains("13 'its_r1 INAASE' / AC AT deleted;", nexus);
        Assert.Contains(
            "USERTYPE steps_13 (STEPMATRIX) = 3\n        0 1 2\n    [0] . 1 1\n    [1] 1 . 1\n    [2] 1 1 .\n  ;",
            nexus);
        Assert.Contains("steps_13: 13;\n  EXSET * gleaner = 1 6-7;", nexus);
        Assert.EndsWith(
            "result_end\nmatrix.nex\t2\t5\t1\t4\nmatrix.nex\t8\t13\t5\t10\n", result.Read("paup/columns.tsv"));
        Assert.Equal(3, TreePrograms.ValidateNexus(result[""]));
    }

    [Fact]
    public void Tnt_counts_from_0_and_gets_whole_costs_with_all_else_scaled_alike()
    {
        using var result =
            new Exported(Plain().With(Stepped(new InaaseOptions { TransitionCost = 0.5 }, "AC", "AC", "AT", "", "AY")));

        Assert.Equal("ACGAATGAACCT|[01]", result.Row("tnt/matrix.tnt", "e"));
        Assert.EndsWith(
            ";\nccode - /2 .;\ncosts 12 = 0/1 1 0/2 2 1/2 2;\nccode ( /1 12;\nproc /;\n",
            result.Read("tnt/matrix.tnt"));
    }

    [Fact]
    public void Tnt_reserves_memory_before_its_search_and_stops_swapping_at_a_full_buffer()
    {
        using var result = new Exported(Plain());

        Assert.Matches(
            @"(?s)hold \d+;.*sectsch: slack \d+;.*xmult.*bbreak[^;]*fillonly", result.Read("tnt/search.run"));
    }

    [Theory]
    [InlineData("MKX-B", "MK??[ND]")]
    [InlineData("MKZ?A", "MK[QE]?A")]
    public void Tnt_gets_protein_with_sets_for_ambiguity_and_gaps_as_missing(string row, string written)
    {
        using var result =
            new Exported(Locus("rbcL", SequenceType.Protein, Five, row, "MKLEA", "MKLEA", "MRLEA", "MRLEA"));

        Assert.Contains("xread\n5 5\n&[prot]\n", result.Read("tnt/matrix.tnt"));
        Assert.Equal(written, result.Row("tnt/matrix.tnt", "a"));
    }

    [Fact]
    public void The_step_matrix_of_the_kept_columns_is_minus_the_log_of_each_changes_frequency()
    {
        // Of ten changes, A-G is four, C-T two, and each other one.
        using var result = new Exported(
            new ExportOptions { ColumnStepMatrix = true },
            Locus("its", SequenceType.Dna, Five, "AAAACA", "CAAATR", "GGAATA", "TGGATN", "TGGGT-"));

        Assert.Contains("[A]    .  2.3 0.92  2.3\n    [C]  2.3    .  2.3 1.61\n", result.Read("paup/matrix.nex"));
        Assert.Contains("dna_changes: 1-6;", result.Read("paup/matrix.nex"));
        Assert.Equal("10003[02]", result.Row("tnt/matrix.tnt", "b"));
        Assert.Contains("costs 0.5 = 0/1 230 0/2 92 0/3 230 1/2 230 1/3 161 2/3 230;", result.Read("tnt/matrix.tnt"));
    }

    [Fact]
    public void Step_matrices_reach_only_the_parsimony_programs()
    {
        using var result = new Exported(Plain().With(Stepped(null, "A", "A", "C", "C", "G")));

        Assert.Equal(["paup", "tnt"], Directory.GetDirectories(result[""]).Select(Path.GetFileName).Order());
        Assert.All(
            result.Outcomes.Values.Where(outcome => !outcome.Written),
            outcome => Assert.Matches("step matrix of region its_r1.*pics-ord", outcome.Reason));
    }

    [Fact]
    public void Too_many_states_are_refused_with_region_count_limit_and_way_out()
    {
        using var result = new Exported(Plain().With(Ordered("0Aad@")));

        Assert.Equal(
            ["raxml", "paup", "raxml-ng"],
            result.Outcomes.Values.Where(outcome => outcome.Written).Select(outcome => outcome.Target));
        Assert.Equal(
            "region its_r1 has 63 states, and IQ-TREE takes at most 32; ask for 32 states or fewer",
            result.Outcomes["iqtree"].Reason);
        Assert.Contains("ASC_BIN, pics_ord = 13-74", result.Read("raxml/partitions.txt"));
        Assert.Contains($"+M{{{CodedCharacter.Symbols[..63]}}}{{-?}}", result.Read("raxml-ng/partitions.txt"));
        Assert.Equal(3, TreePrograms.ValidateNexus(result[""]));
    }

    [Fact]
    public void Rows_without_data_are_left_out_and_named_and_do_not_count_as_taxa()
    {
        using var result = new Exported(Locus("its", SequenceType.Dna, Five, "ACGT", "N?--", "ACGA", "----", "TCGA"));

        Assert.EndsWith("no data: b, d", Assert.Single(result.Warnings));
        Assert.Equal("RAxML needs at least 4 taxa with data, and the matrix has 3", result.Outcomes["raxml"].Reason);
        Assert.Equal(["a", "c", "e"], TreePrograms.Run(result[""], "iqtree"));
    }

    [Fact]
    public void A_matrix_without_columns_gets_no_folder()
    {
        using var result = new Exported(Plain().With(Ordered()).Keeping());

        Assert.All(result.Outcomes.Values, outcome => Assert.StartsWith("no data is left", outcome.Reason));
        Assert.False(Directory.Exists(result[""]));
    }

    [Fact]
    public void Names_change_only_where_a_target_demands_it()
    {
        using var result =
            new Exported(Locus("its", SequenceType.Dna, ["a", "b", "c-1", "Lücking", "5 e"], "A", "C", "G", "T", "A"));

        Assert.Equal(
            [
                "target name written_as",
                "raxml 5 e 5_e",
                "iqtree Lücking Lucking", "iqtree 5 e 5_e",
                "mrbayes c-1 c_1", "mrbayes Lücking Lucking", "mrbayes 5 e 5_e",
                "raxml-ng 5 e 5_e",
                "tnt c-1 c_1", "tnt Lücking Lucking", "tnt 5 e t5_e",
            ],
            File.ReadLines(result["names.tsv"]).Select(line => line.Replace('\t', ' ')));
        Assert.Equal("G", result.Row("paup/matrix.nex", "'c-1'"));
    }

    [Fact]
    public void An_unknown_target_is_refused() =>
        Assert.Contains(
            "'phyml'", Assert.Throws<OptionException>(() => new ExportOptions { Targets = ["TNT", "phyml"] }).Message);
}
