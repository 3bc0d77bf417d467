using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Gleaner.Tests;

public sealed class FolderOrderTests
{
    /// <summary>The library's folders, whose names are its namespaces. Each uses only those before it.</summary>
    private static readonly string[] Order =
    [
        "", "Files", "Alignments", "Formats", "Numerics", "Distances", "Phylogeny", "Regions", "Masking", "Trimming",
        "Coding", "Splitting", "Aligning", "Across", "Analysis", "Export", "Reporting", "Results", "Trees",
    ];

    private static string? FolderOf(IType type) =>
        type.Namespace?.FullName.Split('.') is ["Gleaner", .. var rest] ? rest.FirstOrDefault("") : null;

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        IType[] types = [.. new ArchLoader().LoadAssembly(typeof(WorkContext).Assembly).Build().Types
            .Where(type => FolderOf(type) is not null)];

        Assert.Equal(Order.Order(), types.Select(FolderOf).Distinct().Order());
        Assert.Empty(
            (from type in types
             from dependency in type.Dependencies
             where !dependency.Target.IsGenericParameter
             where Array.IndexOf(Order, FolderOf(dependency.Target)) > Array.IndexOf(Order, FolderOf(type))
             select $"{type.FullName} uses {dependency.Target.FullName}").Distinct());
    }

    [Fact]
    public void Each_file_is_in_the_namespace_of_its_folder()
    {
        string root = Repository.File("src/Gleaner");

        Assert.All(Order.Skip(1), folder => Assert.All(
            Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories),
            file => Assert.Contains($"namespace Gleaner.{folder}", File.ReadAllText(file), StringComparison.Ordinal)));
    }
}
