packages:
  - packages/*
  - integrations/*
  - apps/*
  - examples
  - tests
  - bench

# No dependency runs an install script, so installing needs no compiler.
onlyBuiltDependencies: []
ignoredBuiltDependencies:
  - better-sqlite3
  - esbuild
updateNotifier: false
