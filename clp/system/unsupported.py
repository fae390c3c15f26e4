"""The parts of SWI-Prolog that clp leaves out, so that using one says so."""

from __future__ import annotations

from clp.terms import Struct, errors

PREDICATES = {
    "threads": """thread_create thread_join thread_detach thread_exit thread_signal thread_send_message
        thread_get_message thread_peek_message thread_property message_queue_create message_queue_destroy
        mutex_create mutex_lock mutex_unlock mutex_destroy concurrent
        first_solution engine_create engine_next""",
    "dicts": "get_dict put_dict del_dict dict_pairs dict_create dict_keys b_set_dict nb_set_dict get_dict_ex",
    "foreign_interface": """use_foreign_library load_foreign_library unload_foreign_library open_shared_object
        current_foreign_library""",
}
LIBRARIES = {"thread_pool": "threads", "dicts": "dicts", "shlib": "foreign_interface"}
ADVICE = {
    "threads": "clp has no threads",
    "dicts": "clp has no dicts; library(assoc) and library(record) do similar work",
    "foreign_interface": "clp has no C interface; a predicate can be written in Python",
}


def _not_implemented(feature: str) -> errors.PrologError:
    return errors.error(Struct("not_implemented", ("feature", feature)), ADVICE[feature])


def refuse_predicate(name: str) -> None:
    for feature, names in PREDICATES.items():
        if name in names.split():
            raise _not_implemented(feature)


def refuse_library(name: str) -> None:
    if name in LIBRARIES:
        raise _not_implemented(LIBRARIES[name])
