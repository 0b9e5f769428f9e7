from ..base.model cimport Model


cdef Model borrow_model(object problem) except *
