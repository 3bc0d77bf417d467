using System.Text;
using Gleaner.Formats;
using static Gleaner.Tests.Formats.Samples;

namespace Gleaner.Tests.Formats;

public class UserTableTests
{
    private static readonly TableColumn[] Columns = [new("locus", "gene"), new("taxon", "species"), new("start")];

    [Theory]
    [InlineData("locus\ttaxon\tstart\ng1\t'=Aus, b\t12\ng2\tBus\t1234\n")]
    [InlineData("\uFEFFMy table;;;\r;;;\r\"Start\";note;Taxon;Locus\r12,0;#REF!;'=Aus, b;g1\r;;;\r1.234;;Bus;g2")]
    [InlineData("sep=,\r\n,gene,species,start\r\n,g1,\"'=Aus, b\",12.0\r\n,g2,Bus,\"1,234\"\r\n")]
    [InlineData("# the locus and taxon of each start\ng1\t=Aus, b\t12\tseen\n#g3\tCus\t5\ng2 Bus 1234\n")]
    [InlineData("g1;=Aus, b;12\nlocus;taxon;start\ng2;Bus;1234\nlocus;taxon;start\n")]
    [InlineData("g1,\"=Aus, b\",12,\ng2,Bus,1234,a note\n")]
    [InlineData("\"gene\" \"species\" \"start\"\n\"1\" \"g1\" \"=Aus, b\" 12\n\"2\" \"g2\" \"Bus\" 1234\n")]
    public void A_table_reads_as_spreadsheets_scripts_and_people_save_it(string text) =>
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
            Assert.Equal([("g1", "=Aus, b", 12), ("g2", "Bus", 1234)], Read(encoding.GetBytes(text))));

    [Theory]
    [InlineData("\n", 1, "empty", "'locus', 'taxon' and 'start'")]
    [InlineData("locus,taxon,start\n#REF!,Aus,1\n", 2, "'#REF!'")]
    [InlineData("locus;taxon;start\n\n#NV;Aus;1\n", 3, "'#NV'")]
    [InlineData("g1\t#N/A\t1\n", 1, "'#N/A'")]
    [InlineData("g1\tAus\t1\n#¿NOMBRE?\tAus\t1\n", 2, "error")]
    [InlineData("g1,Err:502,1\n", 1, "'Err:502'")]
    [InlineData("locus,taxon,taxon,start\n", 1, "twice")]
    [InlineData("locus,start,taxon\ng1,1,Aus, b\n", 2, "4 cells")]
    [InlineData("locus\tstart\ttaxon\ng1 1 Aus b\n", 2, "4 cells")]
    [InlineData("locus,taxon,start\ng1,,1\n", 2, "'taxon' is empty")]
    [InlineData("g1,Aus,1\ng2\n", 2, "'g2'")]
    [InlineData("g1,Aus,1\ng2,Aus\0,1\n", 2, "control character")]
    [InlineData("g1,Aus,1.5\n", 1, "'1.5'")]
    public void A_fault_is_named_with_its_line(string text, int line, params string[] phrases) =>
        AssertRefused(() => Read(Encoding.UTF8.GetBytes(text)), line, phrases);

    [Theory]
    [InlineData(">Aus, b\r\n\r\n-Bus\r\n#12\r\n")]
    [InlineData("\uFEFF\"Aus, b\",,\r,,\r'-Bus,,\r#12,,")]
    [InlineData("# left out\nAus, b\t\n-Bus \n#12\n")]
    public void A_list_has_a_name_on_each_line(string text)
    {
        using var scratch = new Scratch();

        Assert.All([Encoding.UTF8, Encoding.Unicode], encoding => Assert.Equal(
            ["Aus, b", "-Bus", "#12"], GivenNames.Read(scratch.Write("names.txt", encoding.GetBytes(text)))));
    }

    [Theory]
    [InlineData("aus alba", "the nearest is 'Aus_alba'")]
    [InlineData("Cus_mijor", "the nearest are 'Cus_major' and 'Cus_minor'")]
    [InlineData("Podocarpus", "the nearest is 'Podocarpus_latifolius_K12'")]
    public void An_unknown_name_is_refused_with_the_nearest(string name, string hint)
    {
        string[] known = ["Aus_alba", "Aus_nigra", "Cus_major", "Cus_minor", "Podocarpus_latifolius_K12"];

        var error = Assert.Throws<InputException>(() => UnknownName.Refuse([known[0], name], known, "taxon", "Taxon"));

        Assert.Equal($"`Taxon`: no taxon is named '{name}'; {hint}", error.Message);
    }

    private static (string, string, int?)[] Read(byte[] bytes) =>
        [.. UserTable.Open(new MemoryStream(bytes), "in").Rows(Columns)
            .Select(row => (row.Text("locus"), row.Text("taxon"), row.Position("start")))];
}
