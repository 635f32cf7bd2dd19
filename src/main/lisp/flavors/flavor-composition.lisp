;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: flavor-definitions -*-
;;; Mixing a flavor with its components (sections 20.7 and 20.13). The result is a
;;; descriptor, which instances name by number. Its variables and components never change:
;;; a flavor that comes to need others gets a new descriptor, and old instances keep the old.

(si:public recompile-flavor compile-flavor-methods)

(define-record descriptor
  variables                             ;In the order of their cells. Java reads the slots that Instances names.
  handlers                              ;A hash table; see DESCRIPTOR-HANDLER.
  number
  size
  components                            ;Flavors, starting with the instantiated one.
  component-names
  ready-p                               ;Whether the requirements hold and the next five slots are right.
  handles-init-p
  init-keywords                         ;An alist from each to the number of its variable's slot, or nil.
  required-init-keywords
  default-init-plist                    ;An alist from keywords to initializers.
  initial-values                        ;An alist from numbers of slots to initializers.
  known-operations                      ;Nil until someone asks.
  combined-methods                      ;An alist of (operation lambda-expression . function).
  replaced-handlers)                    ;An alist from operations to the symbols of :HANDLER specs.

(defsubst descriptor-name (descriptor)
  (car (descriptor-component-names descriptor)))

(defun gather (reader flavors)
  (mapcan #'(lambda (flavor) (append (funcall reader flavor) nil)) flavors))

(defun gather-option (keyword flavors)
  (gather #'(lambda (flavor) (flavor-option flavor keyword)) flavors))

;;; Components and variables

(defun add-components (name parent found)
  "Pushes the flavors of NAME's tree on to FOUND, top down and depth first, except those that are there."
  (let ((flavor (or (get name 'flavor)
                    (ferror ':undefined-flavor "The flavor ~S, a component of ~S, is not defined" name parent))))
    (unless (memq flavor found)
      (push flavor found)
      (dolist (component (flavor-components flavor))
        (setq found (add-components component name found))))
    found))

(defun add-included-flavors (found)
  "FOUND is in reverse, so the first of it to include a flavor is the one that the flavor must follow."
  (do ((rest found (cdr rest))
       (later nil (cons (car rest) later)))
      ((null rest) found)
    (let ((all found))
      (dolist (name (flavor-option (car rest) ':included-flavors))
        (setq all (add-components name (flavor-name (car rest)) all)))
      (unless (eq all found)
        (return (add-included-flavors (append (reverse later) (ldiff all found) rest)))))))

(defun all-components (flavor)
  (let ((found (add-included-flavors (add-components (flavor-name flavor) nil nil))))
    (nreverse (if (gather #'(lambda (component) (assq ':no-vanilla-flavor (flavor-options component))) found)
                  found
                (add-components 'vanilla-flavor (flavor-name flavor) found)))))

(defun instance-layout (components)
  (let ((ordered nil))
    (dolist (component components)
      (let ((own (flavor-option component ':ordered-instance-variables)))
        (when (memq nil (mapcar #'eq ordered own))
          (ferror nil "The components of ~S disagree on the order of its variables: ~S and ~S"
                  (flavor-name (car components)) ordered own))
        (if (> (length own) (length ordered)) (setq ordered own))))
    (distinct (append ordered (gather #'flavor-variables components)))))

;;; Descriptors

(defvar *descriptor-count* 0)

(defun new-descriptor (components)
  (let ((descriptor (make-descriptor))
        (variables (instance-layout components)))
    (or *instance-descriptors* (setq *instance-descriptors* (make-hash-table)))
    (setf (descriptor-variables descriptor) variables
          (descriptor-size descriptor) (length variables)
          (descriptor-handlers descriptor) (make-hash-table)
          (descriptor-number descriptor) (incf *descriptor-count*)
          (descriptor-components descriptor) components
          (descriptor-component-names descriptor) (mapcar #'flavor-name components))
    (puthash (descriptor-number descriptor) descriptor *instance-descriptors*)
    descriptor))

(defun composed-descriptor (flavor)
  (or (flavor-descriptor flavor)
      (with-system-lock
        (unless (flavor-descriptor flavor)
          (setf (flavor-descriptor flavor) (new-descriptor (all-components flavor))))
        (flavor-descriptor flavor))))

(defun ready-descriptor (flavor)
  (let ((descriptor (composed-descriptor flavor)))
    (unless (descriptor-ready-p descriptor)
      (with-system-lock (or (descriptor-ready-p descriptor) (prepare-descriptor descriptor))))
    descriptor))

(defun prepare-descriptor (descriptor)
  (check-requirements descriptor)
  (plan-initialization descriptor)
  (compute-handlers descriptor)
  (setf (descriptor-ready-p descriptor) t))

(defun check-requirements (descriptor)
  (when (assq ':abstract-flavor (flavor-options (car (descriptor-components descriptor))))
    (ferror nil "The flavor ~S is abstract, and cannot be instantiated" (descriptor-name descriptor)))
  (check-required descriptor ':required-flavors (descriptor-component-names descriptor) "the component")
  (check-required descriptor ':required-instance-variables (descriptor-variables descriptor) "the instance variable")
  (check-required descriptor ':required-methods (descriptor-operations descriptor) "a method for"))

(defun check-required (descriptor option present what)
  (dolist (component (descriptor-components descriptor))
    (dolist (name (flavor-option component option))
      (unless (memq name present)
        (ferror nil "The flavor ~S lacks ~A ~S, which ~S requires"
                (descriptor-name descriptor) what name (flavor-name component))))))

(defun plan-initialization (descriptor)
  (let* ((components (descriptor-components descriptor))
         (initable (gather #'flavor-initable-variables components))
         (initial-values (gather #'flavor-initial-values components))
         (keywords nil)
         (slots nil)
         (slot 0))
    (dolist (variable (descriptor-variables descriptor))
      (incf slot)
      (if (memq variable initable) (push (cons (keyword-named variable) slot) keywords))
      (if (assq variable initial-values) (push (cons slot (cdr (assq variable initial-values))) slots)))
    (setf (descriptor-init-keywords descriptor)
          (nreconc keywords (mapcar #'ncons (cons ':allow-other-keys (gather-option ':init-keywords components))))
          (descriptor-handles-init-p descriptor) (memq ':init (descriptor-operations descriptor))
          (descriptor-required-init-keywords descriptor) (gather-option ':required-init-keywords components)
          (descriptor-default-init-plist descriptor) (gather #'flavor-default-init-plist components)
          (descriptor-initial-values descriptor) (nreverse slots))))

;;; Change

(defvar *flavor-epoch* (ncons nil)
  "A cons that is replaced whenever an instantiated flavor changes. Unlike a count, it means nothing in another world.")

(defun descriptors-using (flavor)
  (let ((found nil))
    (when *instance-descriptors*
      (maphash #'(lambda (ignore descriptor)
                   (if (memq flavor (descriptor-components descriptor)) (push descriptor found)))
               *instance-descriptors*))
    (nreverse found)))

(defun forget-handlers (descriptor operation)
  "An OPERATION of nil means all of them."
  (if operation (remhash operation (descriptor-handlers descriptor)) (clrhash (descriptor-handlers descriptor)))
  (setf (descriptor-known-operations descriptor) nil
        (descriptor-ready-p descriptor) nil)
  (setq *flavor-epoch* (ncons nil))
  (forget-cached-handlers))

(defun descriptor-fits-p (descriptor flavor)
  "False too if the flavor cannot be composed at present, which is an error only when it is next instantiated."
  (let ((eh:condition-handlers nil) (errset nil))
    (car (errset (let ((components (all-components flavor)))
                   (and (equal (mapcar #'flavor-name components) (descriptor-component-names descriptor))
                        (equal (instance-layout components) (descriptor-variables descriptor))))
                 nil))))

(defun flavor-changed (flavor)
  (dolist (descriptor (descriptors-using flavor))
    (forget-handlers descriptor nil)
    (let ((owner (car (descriptor-components descriptor))))
      (when (and (eq descriptor (flavor-descriptor owner)) (not (descriptor-fits-p descriptor owner)))
        (setf (flavor-descriptor owner) nil)
        (format error-output "~&Warning: The flavor ~S changed incompatibly; old instances will not get the new version~%"
                (flavor-name owner))))))

(defun recompile-flavor (flavor-name &optional single-message (use-old-combined-methods t) (do-dependents t))
  "Works out afresh how a flavor, and those built on it, handle one message or all of them."
  (dolist (descriptor (descriptors-using (find-flavor flavor-name)))
    (when (or do-dependents (eq (descriptor-name descriptor) flavor-name))
      (unless use-old-combined-methods
        (setf (descriptor-combined-methods descriptor)
              (and single-message (without-key single-message (descriptor-combined-methods descriptor)))))
      (forget-handlers descriptor single-message)
      (compute-handlers descriptor))))

(defun without-key (key alist)
  (remq (assq key alist) alist))

(defmacro compile-flavor-methods (&rest flavor-names)
  "Combines the methods of some flavors now, instead of when they are first instantiated."
  `(compose-flavors ',flavor-names))

(defun compose-flavors (names)
  (dolist (name names)
    (let ((flavor (find-flavor name)))
      (if (assq ':abstract-flavor (flavor-options flavor))
          (compute-handlers (composed-descriptor flavor))
        (ready-descriptor flavor)))))
