using System.Reflection;

namespace Gleaner;

/// <summary>The version of this library.</summary>
public static class GleanerVersion
{
    /// <summary>The semantic version, without build metadata.</summary>
    public static string Current => field ??=
        typeof(GleanerVersion).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];
}
