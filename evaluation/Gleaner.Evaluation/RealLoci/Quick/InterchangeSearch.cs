using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.RealLoci.Quick;

/// <summary>
/// Climbs from a starting tree by nearest-neighbour interchanges. Each inner node stores one partial likelihood, that
/// which faces the branch in work, so a change at that branch outdates no other.
/// </summary>
internal sealed class InterchangeSearch
{
    private const int MostRounds = 8;

    private readonly QuickLikelihood _model;
    private readonly Node[] _nodes;
    private readonly Vector<float>[][] _scratch;
    private bool _hasChanged;

    public InterchangeSearch(NeighbourJoining start, IReadOnlyList<string> names, uint[][] sets, QuickLikelihood model)
    {
        _model = model;
        _scratch = [.. Enumerable.Range(0, 6).Select(_ => model.NewPartial())];
        _nodes = [.. Enumerable.Range(0, start.Lengths.Length - 1)
            .Select(i => i < sets.Length
                ? new Node(names[i], model.Leaf(sets[i]))
                : new Node(null, model.NewPartial()))];
        for (int node = sets.Length; node < start.Lengths.Length; node++)
        {
            (int left, int right) = start.Children[node];
            if (node == _nodes.Length)
            {
                Link(_nodes[left], _nodes[right], start.Lengths[left] + start.Lengths[right]);
            }
            else
            {
                Link(_nodes[node], _nodes[left], start.Lengths[left]);
                Link(_nodes[node], _nodes[right], start.Lengths[right]);
            }
        }
    }

    public string Run()
    {
        Sweep(interchange: false);
        _hasChanged = true;
        for (int round = 0; round < MostRounds && _hasChanged; round++)
        {
            _hasChanged = false;
            Sweep(interchange: true);
        }

        Node first = _nodes[0], next = first.Branches.Keys.Single();
        return $"({first.Name}:0,{Newick(next, first)});\n";
    }

    private static void Link(Node a, Node b, float length) => a.Branches[b] = b.Branches[a] = Math.Max(length, 1e-4f);

    private static Node[] Others(Node node, Node from) => [.. node.Branches.Keys.Where(other => other != from)];

    private static string Newick(Node node, Node from) =>
        $"{node.Name ?? $"({string.Join(',', Others(node, from).Select(child => Newick(child, node)))})"}"
        + $":{node.Branches[from]:F6}";

    private static IEnumerable<(Node, Node)> Walk(Node node, Node from) =>
        Others(node, from).SelectMany(child => Walk(child, node)).Prepend((from, node));

    private void Sweep(bool interchange)
    {
        foreach ((Node p, Node q) in Walk(_nodes[0].Branches.Keys.Single(), _nodes[0]).ToArray())
        {
            if (!p.Branches.TryGetValue(q, out float length))
            {
                continue;
            }

            if (interchange && p.Name is null && q.Name is null)
            {
                Interchange(p, q);
            }
            else
            {
                Link(p, q, _model.Optimise(Facing(p, q), Facing(q, p), length).Length);
            }
        }
    }

    private void Interchange(Node p, Node q)
    {
        (Node Far, Node Near)[] arms =
            [.. Others(p, q).Select(far => (far, p)), .. Others(q, p).Select(far => (far, q))];
        Array.ForEach(arms, arm => Facing(arm.Far, arm.Near));
        foreach ((int i, (Node far, Node near)) in arms.Index())
        {
            _model.Carry(far.Partial, far.Branches[near], _scratch[i]);
        }

        (float Length, double LogLikelihood) Try(int partner)
        {
            _model.Join(_scratch[0], _scratch[partner], _scratch[4], rescale: false);
            _model.Join(_scratch[partner == 1 ? 2 : 1], _scratch[partner == 3 ? 2 : 3], _scratch[5], rescale: false);
            return _model.Optimise(_scratch[4], _scratch[5], p.Branches[q]);
        }

        (int best, (float length, _)) = Enumerable.Range(1, 3).Select(partner => (Partner: partner, Fit: Try(partner)))
            .MaxBy(option => option.Fit.LogLikelihood + (option.Partner == 1 ? 0.02 : 0));
        if (best != 1)
        {
            Move(arms[1].Far, p, q);
            Move(arms[best].Far, q, p);
            _hasChanged = true;
        }

        Link(p, q, length);
        p.Faces = q.Faces = null;
    }

    private static void Move(Node node, Node from, Node to)
    {
        Link(node, to, node.Branches[from]);
        node.Branches.Remove(from);
        from.Branches.Remove(node);
        node.Faces = to;
    }

    private Vector<float>[] Facing(Node node, Node towards)
    {
        if (node.Name is null && node.Faces != towards)
        {
            Node[] others = Others(node, towards);
            (Vector<float>[] left, Vector<float>[] right) = (Facing(others[0], node), Facing(others[1], node));
            _model.Carry(left, node.Branches[others[0]], _scratch[4]);
            _model.Carry(right, node.Branches[others[1]], _scratch[5]);
            _model.Join(_scratch[4], _scratch[5], node.Partial, rescale: true);
            node.Faces = towards;
        }

        return node.Partial;
    }

    private sealed class Node(string? name, Vector<float>[] partial)
    {
        public string? Name => name;

        public Vector<float>[] Partial => partial;

        public OrderedDictionary<Node, float> Branches { get; } = [];

        public Node? Faces { get; set; }
    }
}
