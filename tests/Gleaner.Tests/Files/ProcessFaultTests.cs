namespace Gleaner.Tests.Files;

/// <summary>Faults that only a process of its own can meet. Each script calls the command as <c>$0</c>.</summary>
public sealed class ProcessFaultTests : IDisposable
{
    private const string Small = ">a\nACGT\n>b\nACGA\n";

    private readonly Scratch _scratch = new();

    public ProcessFaultTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs the devices and signals of Linux");
        _scratch.Write("small.fasta", Small);
        _scratch.Write("large.fasta", $">a\n{new string('A', 2_000_000)}\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("\"$0\" convert small.fasta > /dev/full")]
    [InlineData("\"$0\" convert small.fasta --out /dev/full")]
    public void A_full_disk_gives_one_line(string script) => Shell(script).Failed(1, "No space left");

    [Fact]
    public void A_temporary_file_that_cannot_grow_gives_one_line_and_goes()
    {
        WriteLocusBeyondCellMemory();

        Shell("""
            (ulimit -f 2000 && DOTNET_EnableWriteXorExecute=0 "$0" run huge.fasta small.fasta --align never --out out)
            """).Failed(1, "cannot write out", "larger than the system allows");
        Assert.Equal(3, Directory.GetFileSystemEntries(_scratch.Folder).Length);
    }

    [Fact]
    public void A_signal_removes_the_temporary_file_of_the_loci()
    {
        WriteLocusBeyondCellMemory();
        Outcome outcome = Shell("""
            mkfifo next.fasta
            "$0" run huge.fasta next.fasta --align never --out out --threads 1 &
            exec 3> next.fasta
            ls -A | grep -c partial
            kill -TERM $! && wait
            ls -A
            """);

        Assert.Equal("1\nhuge.fasta\nlarge.fasta\nnext.fasta\nsmall.fasta\n", outcome.Output);
    }

    [Fact]
    public void A_closed_pipe_ends_quietly()
    {
        Outcome outcome = Shell("\"$0\" convert large.fasta | head -c 2");

        Assert.Equal((">a", ""), (outcome.Output, outcome.Error));
    }

    [Fact]
    public void Pipes_and_devices_are_used_as_they_are()
    {
        Shell("""
            mkfifo in out && echo kept > log
            cat small.fasta > in & cat out > copy &
            "$0" convert in --out out && wait && test -p out && "$0" convert copy --out /dev/stdout >> log
            """).Succeeded();

        Assert.Equal("kept\n" + Small, _scratch.Read("log"));
    }

    [Fact]
    public void A_kill_while_a_folder_is_written_leaves_the_earlier_result_whole()
    {
        // The second input is a pipe that never ends, so the kill finds the first output written aside.
        Outcome outcome = Shell("""
            cp small.fasta next.fasta
            "$0" trim small.fasta next.fasta --out out --quiet && cp -R out earlier || exit 1
            rm next.fasta && mkfifo next.fasta
            "$0" trim large.fasta next.fasta --out out --force --threads 1 &
            exec 3> next.fasta
            kill -KILL $! && wait
            diff -r out earlier && ls && ls -d .gleaner-*.partial/large.fasta | wc -l
            """).Succeeded();

        Assert.Equal("earlier\nlarge.fasta\nnext.fasta\nout\nsmall.fasta\n1\n", outcome.Output);
    }

    [Theory]
    [InlineData("kill -HUP $!")]
    [InlineData("kill -TERM $! && sleep 0.3 && kill -USR1 $!")]
    public void A_signal_leaves_no_partial_output_even_while_work_waits_on_a_pipe(string signal)
    {
        Outcome outcome = Shell($"""
            mkfifo next.fasta
            "$0" trim large.fasta next.fasta --out out --threads 1 &
            exec 3> next.fasta
            ls -A | grep -c partial
            {signal}
            wait
            ls -A
            """).Succeeded();

        Assert.Equal("1\nlarge.fasta\nnext.fasta\nsmall.fasta\n", outcome.Output);
    }

    [Fact]
    public void A_hangup_that_nohup_ignores_stops_nothing()
    {
        Shell("""
            mkfifo in
            nohup "$0" convert in --out out.fasta &
            exec 3> in
            kill -HUP $! && sleep 0.3 && cat small.fasta >&3 && exec 3>&- && wait $!
            """).Succeeded();

        Assert.Equal(Small, _scratch.Read("out.fasta"));
    }

    [Fact]
    public void The_working_folder_is_replaced_in_place()
    {
        Outcome outcome = Shell("""
            mkdir out && cd out && cp ../small.fasta ../a.fasta && cp ../small.fasta ../b.fasta
            "$0" trim ../a.fasta ../small.fasta --out . || exit 1
            "$0" trim ../b.fasta ../small.fasta --out . --force && ls *.fasta
            """).Succeeded();

        Assert.Equal("b.fasta\nsmall.fasta\n", outcome.Output);
    }

    private void WriteLocusBeyondCellMemory() =>
        _scratch.Write("huge.fasta", $">a\n{new string('A', (int)WorkContext.Default.CellMemory + 1)}\n");

    private Outcome Shell(string script) =>
        OutsideProgram.Run(_scratch.Folder, OutsideProgram.Require("sh"), "-c", script, Tool.Executable);
}
