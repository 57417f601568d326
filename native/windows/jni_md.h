// The part of jni.h that depends on the platform. A JDK for Linux has only its own.
#pragma once
#include <stdint.h>

#define JNIEXPORT __declspec(dllexport)
#define JNIIMPORT __declspec(dllimport)
#define JNICALL

typedef int8_t jbyte;
typedef int32_t jint;
typedef int64_t jlong;
