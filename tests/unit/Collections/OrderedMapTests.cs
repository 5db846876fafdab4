using SeqTools.Collections;

namespace SeqTools.Tests.Collections;

public class OrderedMapTests
{
    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 60)]
    [InlineData(3, 600)]
    public void Random_edits_agree_with_SortedDictionary_and_keep_the_balance(int seed, int keys)
    {
        var random = new Random(seed);
        var map = new OrderedMap<int, int>();
        var expected = new SortedDictionary<int, int>();
        for (int step = 0; step < 6000; step++)
        {
            int key = random.Next(keys);
            bool isGrowing = step / 1000 % 2 == 0;
            switch (random.Next(1000))
            {
                case 0:
                    map.Clear();
                    expected.Clear();
                    break;
                case < 10:
                    map.Trim();
                    Assert.Equal(expected.Count, map.Capacity);
                    break;
                case < 20:
                    map.Reserve(key);
                    Assert.True(map.Capacity >= key);
                    break;
                case < 120:
                    map[key] = expected[key] = step;
                    break;
                case var roll when roll < (isGrowing ? 800 : 250):
                    Assert.Equal(expected.TryAdd(key, step), map.TryAdd(key, step));
                    break;
                default:
                    Assert.Equal(expected.Remove(key), map.Remove(key));
                    break;
            }

            Assert.True(map.Tree.CheckedHeight() <= 1.45 * Math.Log2(map.Count + 2));
            if (step % 20 == 0)
                AssertSame(expected, map, random.Next(-1, keys + 1));
        }
    }

    [Fact]
    public void A_build_from_sorted_input_is_balanced_at_every_size_and_compares_once_an_entry()
    {
        for (int count = 0; count < 70; count++)
        {
            var expected = new SortedDictionary<int, int>(Enumerable.Range(0, count).ToDictionary(i => 2 * i));
            int comparisons = 0;
            OrderedMap<int, int> map = OrderedMap.FromSorted(expected, Comparer<int>.Create((a, b) =>
            {
                comparisons++;
                return a.CompareTo(b);
            }));

            Assert.Equal(Math.Max(0, count - 1), comparisons);
            Assert.Equal(Math.Ceiling(Math.Log2(count + 1)), map.Tree.CheckedHeight());
            AssertSame(expected, map, count);
        }
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    public void Input_that_does_not_ascend_is_refused(int first, int second) =>
        Assert.Contains($"'{second}' follows '{first}'", Assert.Throws<ArgumentException>(() => OrderedSet.FromSorted([first, second])).Message);

    [Fact]
    public void Removed_nodes_are_used_again()
    {
        var map = new OrderedMap<int, int>();
        for (int key = 0; key < 1000; key++)
        {
            map.Add(key, key);
            map.Remove(key - 3);
        }

        Assert.Equal(4, map.Capacity);
    }

    [Fact]
    public void Misuse_throws_and_leaves_the_map_whole()
    {
        var map = new OrderedMap<object, int> { ["a"] = 1, ["b"] = 2 };

        Assert.Throws<ArgumentException>(() => map.Add("a", 3));
        Assert.Throws<KeyNotFoundException>(() => map["c"]);
        Assert.Throws<ArgumentException>(() => map.Add(7, 3));
        Assert.Equal([1, 2], map.Values);
        Assert.Throws<InvalidOperationException>(() => map.Keys.Count(map.Remove));
    }

    [Fact]
    public void A_set_agrees_with_SortedSet_under_a_comparer()
    {
        var random = new Random(4);
        StringComparer order = StringComparer.OrdinalIgnoreCase;
        var set = new OrderedSet<string>(order);
        var expected = new SortedSet<string>(order);
        for (int step = 0; step < 1000; step++)
        {
            string item = new(random.GetItems<char>("acgtACGT", 3));
            Assert.Equal(expected.Contains(item), set.Contains(item));
            Assert.Equal(expected.FirstOrDefault(each => order.Compare(each, item) >= 0), set.TryGetLowerBound(item, out string lower) ? lower : null);
            Assert.Equal(expected.FirstOrDefault(each => order.Compare(each, item) > 0), set.TryGetUpperBound(item, out string upper) ? upper : null);
            Assert.True(set.Before(item).Reverse().Concat(set.From(item)).SequenceEqual(expected));
            if (random.Next(2) == 0)
                Assert.Equal(expected.Add(item), set.Add(item));
            else
                Assert.Equal(expected.Remove(item), set.Remove(item));
        }

        set.Trim();
        Assert.Equal(expected.Reverse(), set.Reverse());
        Assert.Equal(expected.Count, set.Capacity);
    }

    private static void AssertSame(SortedDictionary<int, int> expected, OrderedMap<int, int> map, int probe)
    {
        Assert.Equal(expected.Count, map.Count);
        Assert.True(map.SequenceEqual(expected));
        Assert.True(map.Reverse().SequenceEqual(expected.Reverse()));
        Assert.True(map.From(probe).SequenceEqual(expected.Where(entry => entry.Key >= probe)));
        Assert.True(map.Before(probe).SequenceEqual(expected.Where(entry => entry.Key < probe).Reverse()));
        Assert.Equal((expected.TryGetValue(probe, out int value), value), (map.TryGetValue(probe, out int found), found));
        Assert.Equal(expected.Keys.Any(key => key >= probe), map.TryGetLowerBound(probe, out KeyValuePair<int, int> lower));
        Assert.Equal(expected.FirstOrDefault(entry => entry.Key >= probe), lower);
        Assert.Equal(expected.Keys.Any(key => key > probe), map.TryGetUpperBound(probe, out KeyValuePair<int, int> upper));
        Assert.Equal(expected.FirstOrDefault(entry => entry.Key > probe), upper);
    }
}
