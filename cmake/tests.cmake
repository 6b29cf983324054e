# Unit tests (cmocka), tests of the program (Python), the C examples and the benchmarks' programs.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB unit_tests CONFIGURE_DEPENDS tests/unit/test_*.c)
foreach(file ${unit_tests})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} PRIVATE nesrom_host PkgConfig::cmocka)
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()
foreach(name test_api test_out_of_memory)
  target_link_options(${name} PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
endforeach()

# Linked by file, so that it gets the old release's headers and not today's.
add_executable(old_client tests/release/old_client.c)
target_include_directories(old_client PRIVATE tests/release/db4fa03/include)
target_link_libraries(old_client PRIVATE $<TARGET_FILE:nesrom_shared> PkgConfig::cmocka)
set_target_properties(old_client PROPERTIES BUILD_RPATH ${PROJECT_BINARY_DIR})
add_dependencies(old_client nesrom_shared)
add_test(NAME release/old_client COMMAND old_client)

foreach(name load_cartridge repair_file)
  add_executable(${name} examples/${name}.c)
  target_link_libraries(${name} PRIVATE nesrom::nesrom)
endforeach()

add_executable(run_requests tests/api/run_requests.c)
target_link_libraries(run_requests PRIVATE nesrom::nesrom PkgConfig::cli_libraries)

file(GLOB helpers CONFIGURE_DEPENDS bench/*.c tests/helpers/*.c)
foreach(file ${helpers})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} PRIVATE nesrom_host)
endforeach()

add_executable(nesrom_on_faulty_disk src/cli/main.c tests/faults/faulty_disk.c)
target_link_libraries(nesrom_on_faulty_disk PRIVATE nesrom_cli)
foreach(call open64 write pwrite64 fsync fdatasync sync_file_range ftruncate64 mkdir unlink rename
             renameat2 link linkat fchown fchmod)
  target_link_options(nesrom_on_faulty_disk PRIVATE LINKER:--wrap=${call})
endforeach()

# Each Python test is a test of its own here, so that the summary shows those that were skipped.
function(nesrom_python_tests folder)
  set(directory ${PROJECT_SOURCE_DIR}/tests/${folder})
  set(runner ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tests/support/runner.py)
  file(GLOB files CONFIGURE_DEPENDS ${directory}/test_*.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  execute_process(COMMAND ${runner} --list ${directory} OUTPUT_VARIABLE names ERROR_VARIABLE errors RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Cannot list the tests in ${directory}: ${errors}")
  endif()
  foreach(name ${names})
    add_test(NAME ${folder}/${name} COMMAND ${runner} ${name} WORKING_DIRECTORY ${directory})
    set_tests_properties(${folder}/${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
      "NESROM_BUILD=${PROJECT_BINARY_DIR};NESROM_SANITIZE=${NESROM_SANITIZE}")
  endforeach()
endfunction()
nesrom_python_tests(cli)
nesrom_python_tests(release)
# These run no code of the sanitized build, or need one that can be installed.
if(NOT NESROM_SANITIZE)
  nesrom_python_tests(tools)
  nesrom_python_tests(install)
endif()
