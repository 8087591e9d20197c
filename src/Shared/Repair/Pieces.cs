using System.Runtime.InteropServices;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>
/// What a destroy leaves of the cut routes, and the links made among it so far. A piece is a stretch of an old route
/// or a lone visit. Piece p has two ports: 2p at its first customer and 2p + 1 at its last.
/// </summary>
internal sealed class Pieces
{
    public const int DepotPort = -1;
    private const int NoSlot = -1;
    private readonly List<Piece> pieces = [];
    private readonly List<int> links = [];
    private readonly List<(int Slot, long Version)> cutRoutes = [];
    private Solution solution = null!;

    private record struct Piece(int Slot, int First, int Last, int Customer = 0, long Quantity = 0, bool IsPlaced = false);

    public void Begin(Solution source, ReadOnlySpan<int> cutSlots)
    {
        solution = source;
        pieces.Clear();
        links.Clear();
        cutRoutes.Clear();
        foreach (int slot in cutSlots) cutRoutes.Add((slot, source[slot].Version));
    }

    /// <summary>Returns the piece's first port.</summary>
    public int AddStretch(int slot, int first, int last) => Add(new(slot, first, last));

    /// <summary>Returns the piece's first port.</summary>
    public int AddVisit(int customer, long quantity) => Add(new(NoSlot, 0, 0, customer, quantity));

    public void SetQuantity(int port, long quantity) => CollectionsMarshal.AsSpan(pieces)[port / 2].Quantity = quantity;

    public void Link(int port, int other)
    {
        links[port] = other;
        if (other != DepotPort) links[other] = port;
    }

    /// <summary>Writes the linked routes into a draft. Fails if another repair has changed a cut route in the meantime.</summary>
    public bool TryAssemble(Draft draft)
    {
        foreach (var (slot, version) in cutRoutes)
            if (slot >= solution.RouteCount || solution[slot].Version != version) return false;

        draft.Begin(solution);
        int used = 0;
        for (int port = 0; port < links.Count; port++)
        {
            if (links[port] != DepotPort || pieces[port / 2].IsPlaced) continue;
            Route route = used < cutRoutes.Count ? draft.Blank(cutRoutes[used++].Slot) : draft.Blank();
            for (int entry = port; entry != DepotPort; entry = links[entry ^ 1]) Append(route, entry);
            if (!solution.Geometry.IsSymmetric) TurnTheCheaperWay(route);
        }
        while (used < cutRoutes.Count) draft.Blank(cutRoutes[used++].Slot);
        return true;
    }

    private static void TurnTheCheaperWay(Route route)
    {
        double forward = route.Length;
        route.Reverse();
        if (forward <= route.Length) route.Reverse();
    }

    private void Append(Route route, int entry)
    {
        ref Piece piece = ref CollectionsMarshal.AsSpan(pieces)[entry / 2];
        piece.IsPlaced = true;
        if (piece.Slot == NoSlot)
        {
            route.Append(piece.Customer, piece.Quantity);
            return;
        }
        Route old = solution[piece.Slot];
        for (int step = 0; step <= piece.Last - piece.First; step++)
        {
            int position = entry % 2 == 0 ? piece.First + step : piece.Last - step;
            route.Append(old.Nodes[position], old.QuantityAt(position));
        }
    }

    // A port leads to the depot until it is linked elsewhere, which is right for those that were never cut.
    private int Add(Piece piece)
    {
        pieces.Add(piece);
        links.Add(DepotPort);
        links.Add(DepotPort);
        return links.Count - 2;
    }
}
