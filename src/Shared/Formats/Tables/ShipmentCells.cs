using Nlns.Formats.Columns;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Finds the rows of a planner's stops that belong together as shipments. A column such as "Job" or "Order no" counts
/// only where its cells pair a pickup with a delivery at another place.
/// </summary>
internal sealed class ShipmentCells
{
    private readonly StopTable stops;
    private readonly Func<int, bool> isPickup;
    private readonly Dictionary<int, string> keys = [];

    /// <param name="stops">The table.</param>
    /// <param name="isPickup">Tells by its row whether a stop's type is a pickup.</param>
    public ShipmentCells(StopTable stops, Func<int, bool> isPickup)
    {
        this.stops = stops;
        this.isPickup = isPickup;
        ColumnChoice columns = stops.Columns;
        if (NamesShipments())
        {
            Read(GroupsBy(Role.Shipment));
            return;
        }
        if (!GroupsBy(Role.Shipment).Any(IsPair))
            columns.Drop(Role.Shipment);

        // An order's number is its id, unless it stands on both rows of a shipment.
        if (!columns.Has(Role.Shipment) && columns.IsGuess(Role.Id) && GroupsBy(Role.Id).Any(IsPair))
            columns.Reassign(Role.Id, Role.Shipment);
        Read(GroupsBy(Role.Shipment).Where(rows => rows.Count() > 1 && rows.Any(isPickup)));
    }

    public bool Any => keys.Count > 0;

    /// <summary>Returns the shipment of a row, or null if it is an ordinary stop.</summary>
    public string? Of(int row) => keys.GetValueOrDefault(row);

    /// <summary>
    /// Under the heading "shipment", tracking numbers of ordinary orders fill every row and go with no pickup.
    /// </summary>
    private bool NamesShipments()
    {
        ColumnChoice columns = stops.Columns;
        if (columns.IsNamedByUser(Role.Shipment))
            return true;
        if (!stops.IsFilled(Role.Shipment) || columns.IsGuess(Role.Shipment) || !columns.Has(Role.Type))
            return false;
        int[] orders = [.. stops.Rows.Where(row => stops.Amounts(row, Role.Demand).Any(amount => amount > 0))];
        return GroupsBy(Role.Shipment).Any(rows => rows.Any(isPickup))
            || orders.Any(row => stops[row, Role.Shipment].IsEmpty);
    }

    private IEnumerable<IGrouping<string, int>> GroupsBy(Role role) =>
        stops.Rows.Where(row => !stops[row, role].IsEmpty).GroupBy(row => stops[row, role].Text);

    private bool IsPair(IEnumerable<int> rows) =>
        rows.ToArray() is [int one, int other] && isPickup(one) != isPickup(other) && !AreAtOnePlace(one, other);

    /// <summary>A delivery and its return at one address share their order's number too.</summary>
    private bool AreAtOnePlace(int one, int other)
    {
        Role[] place = Array.FindAll([Role.X, Role.Y, Role.Lat, Role.Lon], stops.Columns.Has);
        return place.DefaultIfEmpty(Role.Name).All(role => stops[one, role].Text == stops[other, role].Text);
    }

    private void Read(IEnumerable<IGrouping<string, int>> shipments)
    {
        foreach (IGrouping<string, int> rows in shipments)
        {
            int pickups = rows.Count(isPickup);
            if (Shipments.FaultOf(rows.Key, pickups, rows.Count() - pickups) is { } fault)
            {
                throw stops[rows.Last(), Role.Shipment]
                    .Error($"{fault}; it needs a row of the type 'pickup' and one of the type 'delivery'");
            }
            foreach (int row in rows)
                keys[row] = rows.Key;
        }
    }
}
