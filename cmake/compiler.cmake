# Compiler settings that all of the project's targets share.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

if(NESROM_SANITIZE)
  add_compile_options(-O1 -fsanitize=${NESROM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${NESROM_SANITIZE})
endif()
# abidiff reads the types from the debug information, which the package is stripped of.
if(PROJECT_IS_TOP_LEVEL AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-g -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
endif()
if(NESROM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -UNDEBUG)
endif()

# For a target whose sources are in src/.
function(nesrom_source_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src
                             PRIVATE ${PROJECT_SOURCE_DIR})
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wvla
      -Wstrict-prototypes -Wmissing-prototypes -Wformat-security -ffunction-sections -fdata-sections
      $<$<BOOL:${NESROM_WERROR}>:-Werror>)
  endif()
endfunction()
