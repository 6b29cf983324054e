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

function(nesrom_python_tests folder)
  file(GLOB files CONFIGURE_DEPENDS tests/${folder}/test_*.py)
  foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME ${folder}/${name} COMMAND Python3::Interpreter -B -m unittest -v ${name}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests/${folder})
    set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT
      "NESROM_BUILD=${PROJECT_BINARY_DIR};NESROM_SANITIZE=${NESROM_SANITIZE};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support")
  endforeach()
endfunction()
nesrom_python_tests(cli)
nesrom_python_tests(release)
# The longest start first.
set_tests_properties(cli/test_guess PROPERTIES COST 100)
if(NOT NESROM_SANITIZE)
  nesrom_python_tests(tools)
  nesrom_python_tests(install)
endif()
