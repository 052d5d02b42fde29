#include "host.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INVALID_ARGUMENT = 1, MOST_FUNCTIONS = 16 };

static struct {
  const char *name;
  Callback callback;
  void *data;
} functions[MOST_FUNCTIONS];
static size_t function_count;
static size_t called;
static struct NodeValue undefined = {OTHER, 0, NULL, 0};
static struct NodeValue booleans[2];

int napi_get_cb_info(Env env, Call call, size_t *count, Value *arguments, Value *receiver, void **data) {
  for (size_t at = 0; at < *count; at++) arguments[at] = at < call->count ? &call->arguments[at] : &undefined;
  *count = call->count;
  *data = functions[called].data;
  return env || receiver ? INVALID_ARGUMENT : NODE_OK;
}

int napi_get_typedarray_info(Env env, Value array, int *type, size_t *length, void **data, Value *buffer,
                             size_t *offset) {
  if (env || buffer || array->type < 0) return INVALID_ARGUMENT;
  if (offset) *offset = 0;
  *type = array->type;
  *length = array->length;
  *data = array->data;
  return NODE_OK;
}

int napi_get_value_double(Env env, Value number, double *result) {
  if (env || number->type != NUMBER) return INVALID_ARGUMENT;
  *result = number->number;
  return NODE_OK;
}

int napi_get_boolean(Env env, bool value, Value *result) {
  *result = &booleans[value];
  return env ? INVALID_ARGUMENT : NODE_OK;
}

int napi_create_function(Env env, const char *name, size_t length, Callback callback, void *data, Value *result) {
  if (env || length != strlen(name) || function_count == MOST_FUNCTIONS) return INVALID_ARGUMENT;
  functions[function_count].callback = callback;
  functions[function_count].data = data;
  *result = &undefined;
  return NODE_OK;
}

int napi_set_named_property(Env env, Value object, const char *name, Value value) {
  functions[function_count++].name = name;
  return env || !object || !value ? INVALID_ARGUMENT : NODE_OK;
}

size_t load_binary(const char *path) {
  void *binary = dlopen(path, RTLD_NOW);
  void *symbol = binary ? dlsym(binary, "napi_register_module_v1") : NULL;
  if (!symbol) {
    (void)fprintf(stderr, "%s\n", dlerror());
    exit(1);
  }
  Value (*start)(Env, Value) = NULL;
  memcpy((void *)&start, (void *)&symbol, sizeof start);
  start(NULL, &undefined);
  return function_count;
}

bool call_binary(Request *request) {
  for (called = 0; called < function_count; called++) {
    if (strcmp(functions[called].name, request->name) == 0)
      return functions[called].callback(NULL, request) == &booleans[1];
  }
  abort();
}
