using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SeqTools.Primitives;

[method: MethodImpl(Hot.Inline)]
internal readonly unsafe struct Lanes256<T>(Vector256<T> vector) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    public readonly Vector256<T> Vector = vector;

    public static int Count => Vector256<T>.Count;

    public static Lanes256<T> Zero => default;

    public static Lanes256<T> AllOnes => new(Vector256<T>.AllBitsSet);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Create(T value) => new(Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(Hot.Inline)]
    public static void Store(Lanes256<T> value, T* target) => value.Vector.Store(target);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Min(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Max(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> AddSaturate(Lanes256<T> a, Lanes256<T> b) => new(Vector256.AddSaturate(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> SubtractSaturate(Lanes256<T> a, Lanes256<T> b) => new(Vector256.SubtractSaturate(a.Vector, b.Vector));

    // Only x86 accelerates this width, and the portable API has no shuffle by blocks.
    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> ShuffleBlocks(Lanes256<T> bytes, Lanes256<T> indices) => new(Avx2.Shuffle(bytes.Vector.AsByte(), indices.Vector.AsByte()).As<byte, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> ShuffleWords(Lanes256<T> words, Lanes256<T> indices) => new(Vector256.ShuffleNative(words.Vector.AsInt32(), indices.Vector.AsInt32()).As<int, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> AndNot(Lanes256<T> a, Lanes256<T> notB) => new(Vector256.AndNot(a.Vector, notB.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Equal(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Equals(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> GreaterThan(Lanes256<T> a, Lanes256<T> b) => new(Vector256.GreaterThan(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Select(Lanes256<T> mask, Lanes256<T> whereSet, Lanes256<T> whereClear) => new(Vector256.ConditionalSelect(mask.Vector, whereSet.Vector, whereClear.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> SelectEqual(Lanes256<T> a, Lanes256<T> b, Lanes256<T> whereEqual, Lanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a.Vector, b.Vector), whereEqual.Vector, elsewhere.Vector));

    [MethodImpl(Hot.Inline)]
    public static ulong SignBits(Lanes256<T> value) => value.Vector.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.Vector + b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.Vector - b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator &(Lanes256<T> a, Lanes256<T> b) => new(a.Vector & b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator |(Lanes256<T> a, Lanes256<T> b) => new(a.Vector | b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator ^(Lanes256<T> a, Lanes256<T> b) => new(a.Vector ^ b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator ~(Lanes256<T> a) => new(~a.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator <<(Lanes256<T> a, int bits) => new(a.Vector << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator >>(Lanes256<T> a, int bits) => new(a.Vector >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator >>>(Lanes256<T> a, int bits) => new(a.Vector >>> bits);
}
