unit_tests += {'suite': 'fuzz', 'name': 'corpus', 'sources': files('test-corpus.c', 'targets.c'),
               'dependencies': scenario_dep}

# Built by ./run in this folder, which has clang instrument the libraries too.
executable('fuzzer', files('fuzzer.c', 'targets.c'),
  dependencies: [support_dep, scenario_dep],
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
