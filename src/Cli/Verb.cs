using System.CommandLine;

namespace Ergodic.Cli;

/// <summary>
/// One command. Its constructor declares the arguments and options; a new one joins the list in <see cref="Program"/>.
/// </summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    /// <summary>The indented lines that end its help.</summary>
    public abstract string Examples { get; }

    /// <summary>
    /// Does the work and returns the exit code. Bad input throws <see cref="InvalidInputException"/>.
    /// </summary>
    public abstract int Run(Arguments given);

    /// <summary>Declares an option with a value. Values stay text until <see cref="Arguments"/> reads them.</summary>
    public Option<string> Value(string option, string valueName, string help, params string[] aliases) =>
        Declare(new Option<string>(option, aliases) { HelpName = valueName, Description = help });

    /// <summary>Declares an option without a value.</summary>
    public Option<bool> Flag(string option, string help) =>
        Declare(new Option<bool>(option) { Description = help, Arity = ArgumentArity.Zero });

    /// <summary>Declares a list, whose items are separated by commas or given by repeating the option.</summary>
    public Option<string[]> List(string option, string valueName, string help) =>
        Declare(
            new Option<string[]>(option) { HelpName = valueName, Description = help, Arity = ArgumentArity.OneOrMore });

    /// <summary>Declares one positional argument.</summary>
    public Argument<string> Operand(string operand, string help, bool optional = false)
    {
        ArgumentArity arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        var argument = new Argument<string>(operand) { Description = help, Arity = arity };
        Add(argument);
        return argument;
    }

    /// <summary>Declares the positional arguments that are left.</summary>
    public Argument<string[]> Operands(string operand, string help)
    {
        var argument = new Argument<string[]>(operand) { Description = help, Arity = ArgumentArity.ZeroOrMore };
        Add(argument);
        return argument;
    }

    private Option<T> Declare<T>(Option<T> option)
    {
        Add(option);
        return option;
    }
}
