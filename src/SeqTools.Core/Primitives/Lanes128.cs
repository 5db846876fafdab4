using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SeqTools.Primitives;

[method: MethodImpl(Hot.Inline)]
internal readonly unsafe struct Lanes128<T>(Vector128<T> vector) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    public readonly Vector128<T> Vector = vector;

    public static int Count => Vector128<T>.Count;

    public static Lanes128<T> Zero => default;

    public static Lanes128<T> AllOnes => new(Vector128<T>.AllBitsSet);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Create(T value) => new(Vector128.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(Hot.Inline)]
    public static void Store(Lanes128<T> value, T* target) => value.Vector.Store(target);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Min(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Max(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> AddSaturate(Lanes128<T> a, Lanes128<T> b) => new(Vector128.AddSaturate(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> SubtractSaturate(Lanes128<T> a, Lanes128<T> b) => new(Vector128.SubtractSaturate(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> ShuffleBlocks(Lanes128<T> bytes, Lanes128<T> indices) => new(Vector128.ShuffleNative(bytes.Vector.AsByte(), indices.Vector.AsByte()).As<byte, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> ShuffleWords(Lanes128<T> words, Lanes128<T> indices) => new(Vector128.ShuffleNative(words.Vector.AsInt32(), indices.Vector.AsInt32()).As<int, T>());

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> AndNot(Lanes128<T> a, Lanes128<T> notB) => new(Vector128.AndNot(a.Vector, notB.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Equal(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Equals(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> GreaterThan(Lanes128<T> a, Lanes128<T> b) => new(Vector128.GreaterThan(a.Vector, b.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> whereSet, Lanes128<T> whereClear) => new(Vector128.ConditionalSelect(mask.Vector, whereSet.Vector, whereClear.Vector));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> SelectEqual(Lanes128<T> a, Lanes128<T> b, Lanes128<T> whereEqual, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a.Vector, b.Vector), whereEqual.Vector, elsewhere.Vector));

    [MethodImpl(Hot.Inline)]
    public static ulong SignBits(Lanes128<T> value) => value.Vector.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.Vector + b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.Vector - b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.Vector & b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator |(Lanes128<T> a, Lanes128<T> b) => new(a.Vector | b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator ^(Lanes128<T> a, Lanes128<T> b) => new(a.Vector ^ b.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator ~(Lanes128<T> a) => new(~a.Vector);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator <<(Lanes128<T> a, int bits) => new(a.Vector << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator >>(Lanes128<T> a, int bits) => new(a.Vector >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator >>>(Lanes128<T> a, int bits) => new(a.Vector >>> bits);
}
