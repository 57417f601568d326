// AddressSanitizer knows nothing of the Java heap. But with -Xcheck:jni a pinned array is a copy from malloc, between two
// guards of the JVM's. Poisoning those guards makes a load or store just outside the array a reported fault.
#include <sanitizer/asan_interface.h>

enum { FENCE_BYTES = 16 };

static inline void *pinFenced(JNIEnv *env, jarray array, size_t bytes, bool *pinned) {
  char *data = pin(env, array, pinned);
  if (data) {
    ASAN_POISON_MEMORY_REGION(data - FENCE_BYTES, FENCE_BYTES);
    ASAN_POISON_MEMORY_REGION(data + bytes, FENCE_BYTES);
  }
  return data;
}

static inline void unpinFenced(JNIEnv *env, jarray array, char *data, size_t bytes, jint mode) {
  if (data) ASAN_UNPOISON_MEMORY_REGION(data - FENCE_BYTES, bytes + 2 * FENCE_BYTES);
  unpin(env, array, data, mode);
}

// The length must be read before any array is pinned.
#define NOTE_BYTES(env, array, type) size_t array##_bytes = array ? (*env)->GetArrayLength(env, array) * sizeof(type) : 0;
#define PIN(env, array, pinned) pinFenced(env, array, array##_bytes, pinned)
#define UNPIN(env, array, data, mode) unpinFenced(env, array, data, array##_bytes, mode)
