using System.Runtime;
using Gleaner.Cli;
using Gleaner.Cli.Terminals;
using Gleaner.Files;

// Native/limits.c may have turned background collection on, which the work has no use for.
GCSettings.LatencyMode = GCLatencyMode.Batch;

using var signals = new StopSignals();
int status = CommandLine.Run(args, Terminal.OfProcess(signals.Token));

// Where memory ran out, there may have been too little of it to remove unfinished output.
UnfinishedOutput.Abandon();
return status;
