cmake_minimum_required(VERSION 3.10)
project(shear_wave C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LBRARE REQUIRED IMPORTED_TARGET lbrare)

add_executable(shear_wave shear_wave.c)
target_link_libraries(shear_wave PkgConfig::LBRARE)
