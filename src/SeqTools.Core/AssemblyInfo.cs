// Kernels fill their stack buffers before they read them; clearing them first would cost every call.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
