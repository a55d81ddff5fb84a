# libweft, as weft::weft and weft::static. Both are made of the objects of the layers.
target_compile_definitions(weft_embed PRIVATE WEFT_VERSION="${PROJECT_VERSION}")

add_library(weft_shared SHARED $<TARGET_OBJECTS:weft_embed>)
add_library(weft::weft ALIAS weft_shared)
set_target_properties(weft_shared PROPERTIES EXPORT_NAME weft VERSION ${PROJECT_VERSION} SOVERSION 0)
# Hidden visibility alone would still export the templates of the standard library.
target_link_options(weft_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)

add_library(weft_static STATIC ${layer_objects})
add_library(weft::static ALIAS weft_static)
set_target_properties(weft_static PROPERTIES EXPORT_NAME static)
# What the layers link to, by the names that the user of an installed libweft.a needs.
set(static_needs -lfmt -lgmpxx -lgmp -lminizip -lz -lpugixml -pthread)
target_link_libraries(weft_static INTERFACE "$<INSTALL_INTERFACE:${static_needs}>")

foreach(library weft_shared weft_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME weft LINKER_LANGUAGE CXX)
  target_link_libraries(${library} PRIVATE $<BUILD_INTERFACE:weft_embed>)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_LIST_DIR}/include>)
  target_compile_features(${library} INTERFACE cxx_std_17)
endforeach()
