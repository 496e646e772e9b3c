using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace Ergodic.Tests;

/// <summary>One page in headless Chromium, driven over its DevTools protocol.</summary>
internal sealed class Browser : IDisposable
{
    private readonly DirectoryInfo profile = Directory.CreateTempSubdirectory("ergodic-chromium-");
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly List<JsonElement> events = [];
    private readonly System.Diagnostics.Process chromium;
    private string? session;
    private int calls;

    private Browser(string program) =>
        chromium = System.Diagnostics.Process.Start(
            new ProcessStartInfo(program,
            [
                "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync", "--remote-debugging-port=0",
                $"--user-data-dir={profile.FullName}",

                // Chromium's sandbox will not start as root.
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                "about:blank",
            ])
            { RedirectStandardError = true })!;

    /// <summary>Every address that the page asked for, its own included.</summary>
    public IEnumerable<string> Requests =>
        Events("Network.requestWillBeSent").Select(sent => sent.GetProperty("request").GetProperty("url").GetString()!)
            .Where(url => !url.StartsWith("data:", StringComparison.Ordinal));

    /// <summary>All that reached the console.</summary>
    public IEnumerable<string> Console =>
        Events("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown").Select(entry => $"{entry}");

    /// <summary>Opens a file at a width in pixels. The calling test needs Chromium on its path.</summary>
    public static async Task<Browser> Open(string file, int width = 1200)
    {
        string? program = (
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            select Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Repository.Need(program is not null, "Chromium is not on the path.");
        var browser = new Browser(program!);
        try
        {
            await browser.Load(new Uri(file).AbsoluteUri, width);
            return browser;
        }
        catch
        {
            browser.Dispose();
            throw;
        }
    }

    /// <summary>The value of a JavaScript expression, as text.</summary>
    public async Task<string> Evaluate(string expression) =>
        (await Call("Runtime.evaluate", new { expression = $"String({expression})" }))
            .GetProperty("result").GetProperty("value").GetString()!;

    public void Dispose()
    {
        chromium.Kill(entireProcessTree: true);
        chromium.WaitForExit();
        Array.ForEach<IDisposable>([socket, chromium, patience], part => part.Dispose());
        profile.Delete(recursive: true);
    }

    private async Task Load(string url, int width)
    {
        string line = "";
        while (!line.Contains("ws://"))
        {
            line = await chromium.StandardError.ReadLineAsync(patience.Token) ?? throw new IOException(
                "Chromium ended.");
        }

        // Chromium would stall once nobody read its messages.
        _ = chromium.StandardError.ReadToEndAsync(patience.Token);
        await socket.ConnectAsync(new(line[line.IndexOf("ws://", StringComparison.Ordinal)..]), patience.Token);
        JsonElement targetId = (await Call("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId");
        session = (await Call("Target.attachToTarget", new { targetId, flatten = true })).Text("sessionId");
        foreach (string domain in new[] { "Page", "Network", "Log", "Runtime" })
        {
            await Call($"{domain}.enable", new { });
        }

        await Call("Emulation.setDeviceMetricsOverride", new
        {
            width,
            height = 800,
            deviceScaleFactor = 1,
            mobile =
            false
        });
        events.Clear();
        await Call("Page.navigate", new { url });
        while (await Evaluate("location.protocol + document.readyState") != "file:complete")
        {
            await Task.Delay(20, patience.Token);
        }
    }

    private IEnumerable<JsonElement> Events(params string[] methods) =>
        events.Where(message => methods.Contains(message.Text("method")))
            .Select(message => message.GetProperty("params"));

    private async Task<JsonElement> Call(string method, object parameters)
    {
        Dictionary<string, object> call = new() { ["id"] = ++calls, ["method"] = method, ["params"] = parameters };
        if (session is not null)
        {
            call["sessionId"] = session;
        }

        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(call), WebSocketMessageType.Text, true,
            patience.Token);
        while (true)
        {
            using Stream next = WebSocketStream.CreateReadableMessageStream(socket);
            JsonElement message =
                await JsonSerializer.DeserializeAsync<JsonElement>(next, cancellationToken: patience.Token);
            if (message.TryGetProperty("id", out _))
            {
                return message.GetProperty("result");
            }

            events.Add(message);
        }
    }
}
