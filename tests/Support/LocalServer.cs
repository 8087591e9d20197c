using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Nlns.Tests.Support;

/// <summary>An HTTP server on the loopback address that answers each GET by a function of its path and query.</summary>
internal sealed class LocalServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, port: 0);
    private readonly Func<string, Reply?> answer;
    private readonly List<string> requests = [];
    private readonly List<TcpClient> clients = [];

    /// <param name="answer">Null leaves the client waiting.</param>
    public LocalServer(Func<string, Reply?> answer)
    {
        this.answer = answer;
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}";
        _ = AcceptAsync();
    }

    public string Url { get; }

    /// <summary>Each one's head: its request line, and its headers.</summary>
    public string[] Requests
    {
        get
        {
            lock (requests)
                return [.. requests];
        }
    }

    public void Dispose()
    {
        listener.Dispose();
        lock (requests)
            clients.ForEach(client => client.Dispose());
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = ServeAsync(await listener.AcceptTcpClientAsync().ConfigureAwait(false));
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
        List<string> head = [];
        while (await reader.ReadLineAsync().ConfigureAwait(false) is [_, ..] line)
            head.Add(line);
        Reply? reply;
        lock (requests)
        {
            clients.Add(client);
            requests.Add(string.Join('\n', head));
            reply = answer(head[0].Split(' ')[1]);
        }
        if (reply is null)
            return;
        string headers =
            $"Content-Length: {Encoding.UTF8.GetByteCount(reply.Body)}\r\nConnection: close\r\n{reply.Headers}";
        client
            .GetStream()
            .Write(Encoding.UTF8.GetBytes($"HTTP/1.1 {reply.Status} Status\r\n{headers}\r\n{reply.Body}"));
        client.Dispose();
    }

    internal sealed record Reply(int Status, string Body = "", string Headers = "");
}
