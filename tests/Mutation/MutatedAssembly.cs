using System.Diagnostics;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ergodic.Tests.Mutation;

/// <summary>The library into which Stryker has compiled its mutants.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Build">What tells this compilation from any other.</param>
/// <param name="Rewired">The same code, asking <see cref="Switch"/> instead of Stryker.</param>
/// <param name="AskStryker">
/// Stryker's own answer to whether a mutant is on. While it gathers coverage, asking marks the mutant as covered.
/// </param>
internal sealed record MutatedAssembly(string Path, Guid Build, byte[] Rewired, Func<int, bool> AskStryker)
{
    /// <summary>Null before Stryker has mutated anything.</summary>
    public static MutatedAssembly? Find() =>
        Directory.GetFiles(AppContext.BaseDirectory, "Ergodic.*.dll").Select(Read).OfType<MutatedAssembly>()
            .SingleOrDefault();

    private static MutatedAssembly? Read(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        if (module.Types.SingleOrDefault(type => type.Name == "MutantControl") is not { } control)
        {
            return null;
        }

        MethodDefinition question = control.Methods.Single(method => method.Name == nameof(Switch.IsActive));
        ILProcessor body = (question.Body = new(question)).GetILProcessor();
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Call, module.ImportReference(typeof(Switch).GetMethod(question.Name)));
        body.Emit(OpCodes.Ret);
        question.AggressiveInlining = true;
        control.Methods.Remove(control.Methods.Single(method => method.IsConstructor));

        // Stryker compiles for debugging, which would keep the JIT from optimising.
        module.Assembly.CustomAttributes.Remove(
            module.Assembly.CustomAttributes.Single(mark => mark.AttributeType.Name == nameof(DebuggableAttribute)));
        using var rewired = new MemoryStream();
        module.Write(rewired);

        Type original = new AssemblyLoadContext(null).LoadFromAssemblyPath(path).GetType(control.FullName)!;
        return new(
            path, module.Mvid, rewired.ToArray(), original.GetMethod(question.Name)!.CreateDelegate<Func<int, bool>>());
    }
}
