// The few functions of Node-API that are used. Its binary interface never changes, so the build needs none of Node's
// files.
#ifndef MERKLE_NODE_API_H
#define MERKLE_NODE_API_H

#include <stdbool.h>
#include <stddef.h>

typedef struct NodeEnv *Env;
typedef struct NodeValue *Value;
typedef struct NodeCall *Call;
typedef Value (*Callback)(Env env, Call call);

// The status of success, and two types of typed array.
enum { NODE_OK = 0, UINT8_ARRAY = 1, UINT32_ARRAY = 6 };

#define NODE_FUNCTIONS(EACH)                                                                                           \
  EACH(napi_get_cb_info, (Env env, Call call, size_t * count, Value * arguments, Value * receiver, void **data))       \
  EACH(napi_get_typedarray_info,                                                                                       \
       (Env env, Value array, int *type, size_t *length, void **data, Value *buffer, size_t *offset))                  \
  EACH(napi_get_value_double, (Env env, Value number, double *result))                                                 \
  EACH(napi_get_boolean, (Env env, bool value, Value *result))                                                         \
  EACH(napi_create_function, (Env env, const char *name, size_t length, Callback callback, void *data, Value *result)) \
  EACH(napi_set_named_property, (Env env, Value object, const char *name, Value value))

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are parts of declarations.
#ifdef _WIN32
#include <windows.h>
#define EXPORTED __declspec(dllexport)

// Windows would link to a program of one name. Looking the functions up needs no import library, and works in any host.
#define DECLARE(name, parameters) static int(*name) parameters;
#define FIND(name, parameters)                                                                                         \
  name = (int(*) parameters)(void (*)(void))GetProcAddress(GetModuleHandleW(NULL), #name);                             \
  if (!name) return false;
#else
#define EXPORTED __attribute__((visibility("default")))
#define DECLARE(name, parameters) EXPORTED int name parameters;
#define FIND(name, parameters)
#endif
// NOLINTEND(bugprone-macro-parentheses)

NODE_FUNCTIONS(DECLARE)

static inline bool find_node_functions(void) {
  NODE_FUNCTIONS(FIND)
  return true;
}

// Node calls this in each thread that loads the binary.
EXPORTED Value napi_register_module_v1(Env env, Value exports);

#endif
