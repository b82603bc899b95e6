project('fas-explorer', 'c',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

application_id = 'org.fasexplorer.FasExplorer'
cc = meson.get_compiler('c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla',
    '-Wwrite-strings', '-Wpointer-arith', '-Wfloat-conversion',
    # GLib's callbacks have fixed signatures.
    '-Wno-unused-parameter',
    # A fused multiply-add rounds differently, and results must not depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  '-D_GNU_SOURCE',
  language: 'c',
)

config = configuration_data()
config.set_quoted('FAS_VERSION', meson.project_version())
config.set_quoted('FAS_APPLICATION_ID', application_id)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('FAS_LOCALE_DIR', get_option('prefix') / get_option('localedir'))

# Each kernel source is compiled once for every row, with FAS_KERNEL_SET naming the row.
kernel_sets = {'scalar': []}
if host_machine.cpu_family() == 'x86_64'
  kernel_sets += {
    'avx2': ['-mavx2', '-mfma', '-mbmi2'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mfma', '-mbmi2'],
  }
endif
config.set10('FAS_HAVE_X86_KERNELS', 'avx2' in kernel_sets)
configure_file(output: 'config.h', configuration: config)

base_dep = declare_dependency(
  include_directories: include_directories('.', 'src'),
  dependencies: [
    dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
    dependency('gsl', version: '>= 2.7', include_type: 'system'),
    dependency('threads'),
    cc.find_library('m'),
  ],
)

i18n = import('i18n')
subdir('po')
subdir('data')
subdir('src')
subdir('data/reference')
if get_option('tests')
  subdir('tests')
endif
