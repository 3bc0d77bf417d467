using Gleaner.Alignments;
using Gleaner.Formats;
using static Gleaner.Tests.Formats.Samples;

namespace Gleaner.Tests.Cases;

/// <summary>The cases about other programs' files, each with further members of its kind.</summary>
public sealed class FileCaseTests : IDisposable
{
    private const string Nexus = "#NEXUS\nbegin data; format datatype=dna; dimensions nchar=8 ";
    private const string Fasta = ">a\nACGTACGT\n>b c\nACGTTCGA\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("interleave-undeclared.nex", 4, 24, "ACGTACATTGCGAGCTTGATCTGC", "read as interleaved")]
    [InlineData("paml-numbered.nuc", 5, 120, "GCAATCCGGT", "")]
    [InlineData("fasta-with-tree.fas", 4, 90, "CTAGTGTTCGTA", "the tree on line 10")]
    [InlineData("two-statements.meg", 2, 10, "ACGTTCG-AC", "")]
    [InlineData("consensus-row.a3m", 3, 14, "MRVL..SEDGHLKI", "'q_consensus'")]
    [InlineData("repeated-query.a3m", 3, 14, "MRVL..SEDGHLKI", "'101'")]
    [InlineData("named.a3m", 3, 14, "MRVL..SEDGHLKI", "A3M")]
    [InlineData("final-nul.a3m", 3, 14, "MRVL..SEDGHLKI", "A3M")]
    [InlineData("overlap-partition.nex", 6, 60, "GGCCATACA", "'a' (charset 'p12') and 'b' (charset 'p3')")]
    public void A_case_reads_whole(string file, int rows, int columns, string end, string remark)
    {
        var said = new List<string>();
        var work = new WorkContext { OnNote = said.Add, OnWarning = said.Add };

        Alignment alignment = AlignmentFile.Read(Repository.Case(file), work: work).Alignment;

        Assert.Equal((rows, columns), (alignment.RowCount, alignment.ColumnCount));
        Assert.EndsWith(end, alignment.RowText(rows - 1), StringComparison.Ordinal);
        Assert.Contains(remark, string.Concat(said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Nexus + "ntax=2; matrix a ACG\nb ACG\na TAC\nb TTC\na GT\nb GA;\nend;")]
    [InlineData(Nexus + "; matrix\n[ 1 ]\n'a 1' AC GT [4]\n'a 2' AC GT [4]\n\n[ 5 ]\n'a 1' ACGT\n'a 2' TCGA\n;\nend;")]
    [InlineData(Nexus + "ntax=2; format interleave=no; matrix\r\n"
        + "[1] a ACGT\r\n[2] b ACGT\r\n[1] a ACGT\r\n[2] b TCGA\r\n;end;")]
    [InlineData(Nexus + "ntax=2; matrix\nAC AC\nGT AC\nGT\nGT ACGTTCGA;\nend;")]
    [InlineData("2 8\na\n1 ACGT\n5 ACGT\nb\n1 ACGT\n5 TCGA\n")]
    [InlineData("2 8 I\na\nb\n1\nACG T\n... .\n5\nACGT\nT..A\n")]
    [InlineData("2 8\n>\na\nACGT ACGT\n\n>b\nACGT TCGA\n")]
    [InlineData("2 8\n1  ACGT  4\n2  ACGT  4\n\nACGT  8\nTCGA  8\n\n(1,2);\n")]
    [InlineData("2 8 G\nG2\n11112222\na b  ACGT 4\nACGT 8\nc d  ACGT 4\nTCGA 8\n")]
    [InlineData("2 8\na ACGTACGT\nb ACGTTCGA\n--------------------\n2 8 G\nG 2\n11112222\nas first used\n")]
    [InlineData(Fasta + "(a,b)")]
    [InlineData(Fasta + "\n(\n('b c'{Test}:0.1,\na:0.2)Node1:0\n);\n(2,1);\n")]
    [InlineData(Fasta + "TREE tree = [&U] (b_c:1,a:1);\n")]
    [InlineData("#MEGA !Title x; !Format Identical=*;\n#a ACGTACGT\n#b ****T**A\n")]
    [InlineData("#MEGA\n!Title one; two! ;\n!Format\nDataType=DNA; !Format Identical=*; #a ACGTACGT\n#b ****T**A\n")]
    [InlineData(
        "#MEGA\n!Description a\nb; [c] !Format Identical=*;;\n!Gene=x; #a ACGT\n#b ****\n!Gene=y; #a ACGT\n#b T**A")]
    [InlineData("# two rows\n#\n" + Fasta)]
    [InlineData(Fasta + "\0")]
    public void Other_members_of_those_kinds_read_alike(string text) =>
        Assert.Equal(["ACGTACGT", "ACGTTCGA"], Read(text).Texts());

    [Theory]
    [InlineData(Nexus + "ntax=2; matrix\na ACGT\nb ACGTTCGA;\nend;", 3, "'a' has 4 columns")]
    [InlineData(Nexus + "ntax=2; matrix\na ACGT\nb ACGT\na ACGT\nb TCG;\nend;", 4, "'b' has 7 columns")]
    [InlineData("2 8\na\nACGT 4\nACGT 8\nb\nACGT 4\nTCG 8\n", 5, "'b' has 7 columns")]
    [InlineData("2 8\na\nACGT 4\nACGTA 9\nb\nACGT 4\nTCGA 8\n", 4, "'a' has 9 columns")]
    [InlineData(Fasta + "(A,G)CGT\n", 5, "'('")]
    [InlineData(Fasta + "((a,b)\n>c\nACGTACGT\n", 5, "never close")]
    [InlineData(Fasta + "(a,b);\nACGT\n", 6, "expected a FASTA name")]
    [InlineData(Fasta + "\0\0\0\0", 5, "0x00")]
    [InlineData(Fasta + ">a\nACGTACGT\n", 5, "duplicate")]
    public void Their_damaged_neighbours_are_still_refused(string text, int line, string phrase) =>
        AssertRefused(() => Read(text), line, phrase);

    [Theory]
    [InlineData("x.a3m", ">ss_pred\nCCH\n>x_consensus\nMKL\n>x\nMKL\n>y\nMRL\n", "x y")]
    [InlineData("x.txt", "#name\n>Consensus\nMKL\n>x\nMKL\n>y\nMRaL\n", "x y")]
    [InlineData("x.a3m", ">x\nMKL\n>y\nMRaL\n\0>x\nMKL\n>y\nMRaL\n>z\nM-L\0", "x y z")]
    [InlineData("x.a3m", ">x\nMKL\n>y\nMRaL\n>y\nM-L\n", "x y y_2")]
    [InlineData("x.a3m", "#A3M#\n#x family\n>x\nMKL\n>y\nMRaL\n#more\n>x\nMKL\n", "x y")]
    [InlineData("x.a3m", ">x_consensus\nMKL\n>y_consensus\nMRaL\n", "x_consensus y_consensus")]
    [InlineData("x.fasta", ">x_consensus\nACGT\n>y\nACGA\n", "x_consensus y")]
    public void A_search_gives_each_of_its_sequences_once(string file, string text, string names) =>
        Assert.Equal(names.Split(' '), AlignmentFile.Read(_scratch.Write(file, text)).Alignment.Names);

    [Theory]
    [InlineData("mask")]
    [InlineData("run")]
    [InlineData("clean")]
    public void Scattered_insertions_are_refused_before_they_are_spread(string command)
    {
        const int Rows = 600;
        string match = new('M', Rows);
        string file = _scratch.Write("x.a3m", string.Concat(Enumerable.Range(0, Rows)
            .Select(row => $">s{row}\n{match.Insert(row, new string('k', 300))}\n")));

        Tool.Run(command, file, "--out", _scratch["out"]).Failed(1, "600 columns to 180,600", "sed");
    }

    [Theory]
    [InlineData("begin mrbayes; charset a = 1-5; charset b = 5-8; partition p = 2: a, b; set partition = p; end;")]
    [InlineData("begin sets; charpartition x = c: 1-8; charpartition * p = a: 1-5, b: 5-8; end;")]
    [InlineData(@"begin sets; charset a = 1-8\2; charset b = 2 4 5-8; charpartition p = HKY: a, GTR: b; end;")]
    public void Parts_that_overlap_are_both_named(string sets)
    {
        var warnings = new List<string>();

        Read($"{Nexus} ntax=1; matrix x ACGTACGT; end; {sets}", warnings: warnings);

        Assert.Single(warnings, line =>
            line.Contains("'a' and 'b' of partition 'p' overlap, first in column 5", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData("m.txt", "Aus\t10\t20\nAus\t40\t45\n")]
    [InlineData("m.txt", "browser position x\ntrack name=m\nAus 40 45 repeat 0 +\nAus 10 16 a 0 -\nAus 14 20 b 0 -\n")]
    [InlineData("m.tsv", "#chrom\tchromStart\tchromEnd\n1\t10\t20\n1\t40\t45\n")]
    [InlineData("m.bed", "1\t10\t20\r\n1\t30\t30\r\n1\t40\t45\r\n")]
    [InlineData("m.bed", "Repeats;;\nend;start;chrom\n2e+01;1.0E+01;Aus\n45;40;Aus\n")]
    [InlineData("m.tsv", "locus\tstart\tend\nplain60\t11\t20\nplain60\t41\t45\n")]
    public void Bed_counts_from_0(string? name, string? text)
    {
        string regions = name is null ? Repository.Case("mask.bed") : _scratch.Write(name, text!);
        string row = ReadCase("plain60.fasta").RowText(0);

        FinishedRun run = FinishedRun.Of(
            _scratch, "run", Repository.Case("plain60.fasta"), "--regions", regions, "--treat", "drop", "--for",
                "iqtree");

        Assert.Equal(row[..10] + row[20..40] + row[45..], run.Dna()["Aus"]);
    }

    [Theory]
    [InlineData(null, "#REF!")]
    [InlineData("locus;start;end\n#N/A;1;5\n", "#N/A")]
    [InlineData("start,end,treatment\n1,5,#NAME?\n", "#NAME?")]
    [InlineData("1\t5\n#WERT!\t20\n", "#WERT!")]
    [InlineData("start\tend\n\"#DIV/0!\"\t20\n", "#DIV/0!")]
    public void A_spreadsheets_error_is_refused_with_its_line(string? text, string cell) => Tool.Run(
            "run",
            Repository.Case("plain60.fasta"),
            "--regions",
            text is null ? Repository.Case("error-cell.tsv") : _scratch.Write("regions.csv", text),
            "--out",
            _scratch["out"])
        .Failed(1, "line 2", cell);
}
