// What the functions that bind.awk writes are made of.
#include <jni.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KERNEL static
#define HOLDS(length)
#define MAY_HOLD(length)
#define INLINE static inline __attribute__((always_inline))

enum InstructionSet { SSE2, AVX2, AVX512 };
extern enum InstructionSet instructionSet;

// Whether the gather instructions beat single loads. Both give the same bits.
extern bool gathersWin;

#define JOIN(name, set) name##_##set
#define EXPAND_AND_JOIN(name, set) JOIN(name, set)
#define VARIANT(name) EXPAND_AND_JOIN(name, INSTRUCTION_SET)
#if defined __aarch64__
#define ALL_VARIANTS(name, parameters) name##_neon parameters
#define BEST_VARIANT(name) name##_neon
#elif defined _WIN32
// AVX-512 is left out until it can be tested on Windows.
#define WIDEST_BUILT AVX2
#define ALL_VARIANTS(name, parameters) name##_sse2 parameters, name##_avx2 parameters
#define BEST_VARIANT(name) (instructionSet == AVX2 ? name##_avx2 : name##_sse2)
#else
#define WIDEST_BUILT AVX512
#define ALL_VARIANTS(name, parameters) name##_sse2 parameters, name##_avx2 parameters, name##_avx512 parameters
#define BEST_VARIANT(name) (instructionSet == AVX512 ? name##_avx512 : instructionSet == AVX2 ? name##_avx2 : name##_sse2)
#endif

static inline bool holds(JNIEnv *env, jarray array, int64_t length, bool optional) {
  return array ? (*env)->GetArrayLength(env, array) >= length : optional;
}

static inline bool admit(JNIEnv *env, bool valid, const char *complaint) {
  jclass failure = valid ? NULL : (*env)->FindClass(env, "java/lang/ArrayIndexOutOfBoundsException");
  if (failure) (*env)->ThrowNew(env, failure, complaint);
  return valid;
}

// A failure leaves an exception pending, after which nothing more may be pinned.
static inline void *pin(JNIEnv *env, jarray array, bool *pinned) {
  if (!*pinned || !array) return NULL;
  void *data = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
  *pinned = data != NULL;
  return data;
}

static inline void unpin(JNIEnv *env, jarray array, void *data, jint mode) {
  if (data) (*env)->ReleasePrimitiveArrayCritical(env, array, data, mode);
}

#ifdef __SANITIZE_ADDRESS__
#include "fences.h"
#else
#define NOTE_BYTES(env, array, type)
#define PIN pin
#define UNPIN unpin
#endif
