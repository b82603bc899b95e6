# `ninja -C BUILD bench` runs all but the 'slow' parts, and `BUILD/tests/bench/fas-bench NAME...` runs those named.
# `ninja -C BUILD bench-live` runs the part live, with the kernels that its targets are for.
# A part NAME defines fas_bench_NAME(). Its row has 'sources' and 'dependencies', and 'depends' if it runs a program.
add_languages('cpp', native: false)
cxx = meson.get_compiler('cpp')

bench_parts = {
  'link': {'sources': files('link.c', 'link-peers.cpp'),
           'dependencies': [link_fixtures_dep, dependency('itpp', include_type: 'system'),
                            dependency('volk', include_type: 'system'), cxx.find_library('fec')]},
  'exact': {'sources': files('exact.c'), 'dependencies': [selection_dep]},
  'selection': {'sources': files('selection.c'), 'dependencies': [fading_dep]},
  'live': {'sources': files('live.c'), 'dependencies': [], 'depends': probes},
}
if get_option('gui')
  foreach name, probe : {'window': 'window-latency', 'memory': 'window-memory'}
    program = executable(probe, probe + '.c', dependencies: gui_support_dep)
    bench_parts += {name: {'sources': files('window.c'), 'dependencies': [], 'depends': program,
                           'slow': name == 'memory'}}
  endforeach
endif

bench_sources = files('main.c', 'measure.c')
bench_dependencies = [support_dep]
bench_depends = []
bench_names = []
foreach name, part : bench_parts
  bench_sources += part['sources']
  bench_dependencies += part['dependencies']
  bench_depends += part.get('depends', [])
  bench_names += 'FAS_BENCH_PART (@0@, @1@)'.format(name, part.get('slow', false).to_int())
endforeach
configure_file(input: 'parts.h.in', output: 'parts.h', configuration: {'PARTS': ' '.join(bench_names)})

bench = executable('fas-bench', bench_sources,
  c_args: [
    '-DFAS_BENCH_DIR="@0@"'.format(meson.current_source_dir()),
    '-DFAS_BUILD_DIR="@0@"'.format(meson.project_build_root()),
    '-DFAS_BUILD_TYPE="@0@"'.format(get_option('buildtype')),
    '-DFAS_BENCH_GUI=@0@'.format(get_option('gui').to_int()),
  ],
  override_options: ['cpp_std=c++17'], dependencies: bench_dependencies)
run_target('bench', command: bench, depends: bench_depends)
run_target('bench-live', command: [bench, 'live'], depends: probes, env: {'FAS_CPU': 'avx2'})
