# newton.c once more for each wider instruction set. Its vectors only pass between inlined functions,
# so the compiler's warning about their calling convention does not apply.
set(kernel ${CMAKE_CURRENT_LIST_DIR}/newton.c)
set_source_files_properties(${kernel} PROPERTIES COMPILE_OPTIONS "-Wno-psabi;-O3")
function(spotfp_kernel name)
  add_library(spot_kernel_${name} OBJECT ${kernel})
  target_compile_options(spot_kernel_${name} PRIVATE ${ARGN})
  target_compile_definitions(spot_kernel_${name} PRIVATE SPOT_NEWTON_PASS=spot_newton_${name})
  target_sources(spot_injector PRIVATE $<TARGET_OBJECTS:spot_kernel_${name}>)
endfunction()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  spotfp_kernel(avx2 -mavx2)
  spotfp_kernel(avx512 -mavx512vl -mavx512dq)
endif()
