using Ergodic.Formats;

Console.Write(args switch
{
    ["models", "--schema"] => ModelFile.Schema,
    ["models", not "--names" and var kind] => ModelKind.Named(kind).Example,
    _ => string.Concat(ModelKind.All.Select(kind => kind.Name + "\n")),
});
