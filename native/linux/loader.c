// Loads the binding so that the bundled libraries prefer each other's symbols to any that the host has made global,
// such as another BLAS's dgemm_. System.load cannot ask for that. Nothing of the bundle becomes global in turn.
#define _GNU_SOURCE
#include "loader.h"

#include <dlfcn.h>
#include <jni.h>
#include <stdlib.h>

const struct fillet_allocator fillet_host = {malloc, calloc, realloc, free, posix_memalign};

JNIEXPORT jint JNI_OnLoad(JavaVM *vm, void *reserved) {
    if (dlopen("$ORIGIN/libjnifillet.so", RTLD_LAZY | RTLD_LOCAL | RTLD_DEEPBIND) != NULL) return JNI_VERSION_1_8;
    const char *cause = dlerror();
    JNIEnv *env;
    if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) == JNI_OK) {
        jclass error = (*env)->FindClass(env, "java/lang/UnsatisfiedLinkError");
        if (error != NULL) (*env)->ThrowNew(env, error, cause);
    }
    return JNI_ERR;
}
