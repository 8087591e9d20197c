using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair;
using Nlns.Repair.Fleets;
using Nlns.Repair.Widths;

namespace Nlns.Search;

/// <summary>A thread's own operators and random stream.</summary>
internal sealed record Worker(Operator[] Operators, Rng Rng)
{
    /// <summary>
    /// The operator that can serve a customer without a route. It is there even if the user wants only learned ones.
    /// </summary>
    public Operator FleetRepair =>
        field ??= Array.Find(Operators, used => !used.Learned)
            ?? new FleetOperator("classic", new StringDestroy(), RepairKernels.Widest.FleetInsertion());

    /// <summary>Returns the operators that handle all the rules of an instance.</summary>
    /// <exception cref="InputException">None does.</exception>
    public Operator[] OperatorsFor(ProblemData data)
    {
        Operator[] able = Array.FindAll(Operators, used => data.HasOnly(used.Handled));
        return able.Length > 0
            ? able
            : throw new InputException(
                "no learned repair handles all the rules of this instance; let the classic operator take part"
            );
    }
}
