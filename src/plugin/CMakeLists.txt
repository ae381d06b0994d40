target_sources(rcg_core PRIVATE binding.cpp descriptor.cpp registry.cpp session.cpp shared_object.cpp verify.cpp)
