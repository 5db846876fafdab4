using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SeqTools.Primitives;

[method: MethodImpl(Hot.Inline)]
internal readonly unsafe struct Lanes512<T>(Vector512<T> vector) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    public readonly Vector512<T> Vector = vector;

    public static int Count => Vector512<T>.Count;

    public static Lanes512<T> Zero => default;

    public static Lanes512<T> AllOnes => new(Vector512<T>.AllBitsSet);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Create(T value) => new(Vector512.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Load(T* source) => new(Vector512.Load(source));

    [MethodImpl(Hot.Inline)]
    public static void Store(Lanes512<T> value, T* target) => value.Vector.Store(target);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Min(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Max(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> AddSaturate(Lanes512<T> a, Lanes512<T> b) => new(Vector512.AddSaturate(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> SubtractSaturate(Lanes512<T> a, Lanes512<T> b) => new(Vector512.SubtractSaturate(a.Vector, b.Vector));

    // Only x86 accelerates this width, and the portable API has no shuffle by blocks.
    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> ShuffleBlocks(Lanes512<T> bytes, Lanes512<T> indices) => new(Avx512BW.Shuffle(bytes.Vector.AsByte(), indices.Vector.AsByte()).As<byte, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> ShuffleWords(Lanes512<T> words, Lanes512<T> indices) => new(Vector512.ShuffleNative(words.Vector.AsInt32(), indices.Vector.AsInt32()).As<int, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> AndNot(Lanes512<T> a, Lanes512<T> notB) => new(Vector512.AndNot(a.Vector, notB.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Equal(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Equals(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> GreaterThan(Lanes512<T> a, Lanes512<T> b) => new(Vector512.GreaterThan(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Select(Lanes512<T> mask, Lanes512<T> whereSet, Lanes512<T> whereClear) => new(Vector512.ConditionalSelect(mask.Vector, whereSet.Vector, whereClear.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> SelectEqual(Lanes512<T> a, Lanes512<T> b, Lanes512<T> whereEqual, Lanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a.Vector, b.Vector), whereEqual.Vector, elsewhere.Vector));

    [MethodImpl(Hot.Inline)]
    public static ulong SignBits(Lanes512<T> value) => value.Vector.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.Vector + b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.Vector - b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator &(Lanes512<T> a, Lanes512<T> b) => new(a.Vector & b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator |(Lanes512<T> a, Lanes512<T> b) => new(a.Vector | b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator ^(Lanes512<T> a, Lanes512<T> b) => new(a.Vector ^ b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator ~(Lanes512<T> a) => new(~a.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator <<(Lanes512<T> a, int bits) => new(a.Vector << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator >>(Lanes512<T> a, int bits) => new(a.Vector >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator >>>(Lanes512<T> a, int bits) => new(a.Vector >>> bits);
}
