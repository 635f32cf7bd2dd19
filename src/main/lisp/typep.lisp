;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; TYPEP (section 2.2).

(si:public typep)

(defvar *type-keywords* (make-hash-table)
  "Maps each symbol that has been used as a type to the keyword of the same name.")

(defun typep (object &optional (type nil type-p))
  "The name of an object's type; or, given a type, true if the object is of it."
  (cond ((not type-p) (object-type-name object))
        ((and (atom type) (nsymbolp type)) (wrong-type type "the name of a type"))
        ((and (symbolp type) (user-typep object type)) t)
        ((later-type-p type) (later-typep object type))
        (t (built-in-typep object (or (gethash type *type-keywords*)
                                      (puthash type (keyword-named type) *type-keywords*))))))

(defun later-type-p (type)
  (or (listp type) (getl type '(type-predicate type-expander))))

(defun object-type-name (object)
  (let ((type (primitive-type object)))
    (selectq type
      ((:array :string) (or (named-structure-p object) type))
      (:instance (instance-type-name object))
      (:number (if (complexp object) ':complex ':rational))
      (otherwise type))))

(defun user-typep (object type)
  (if (arrayp object)
      (let ((name (named-structure-p object)))
        (and name (or (eq name type) (and (fboundp 'structure-subtype-p) (structure-subtype-p name type)))))
    (and (eq (primitive-type object) ':instance) (instance-typep object type))))

(defun built-in-typep (object keyword)
  (selectq keyword
    (:atom (atom object))
    ((:fix :integer) (fixp object))
    (:rational (rationalp object))
    (:float (floatp object))
    (:real (realp object))
    (:complex (complexp object))
    (:number (numberp object))
    (:array (arrayp object))
    (:named-structure (not (null (named-structure-p object))))
    (otherwise (eq keyword (primitive-type object)))))
