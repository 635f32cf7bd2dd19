;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors setf list-tables -*-
;;; STATUS and SSTATUS (section 31.7). Features are keywords, and are compared by name.

(si:public status sstatus)

(defvar *status-operations* nil "An alist from keywords to functions of the unevaluated arguments of STATUS.")
(defvar *sstatus-operations* nil "The same for SSTATUS.")

(defmacro define-status (table name lambda-list &body body)
  `(setq ,table (cons (cons ,name #'(lambda ,lambda-list ,@body)) (remq (assq ,name ,table) ,table))))

(defun status-operate (operator table operation arguments)
  (let ((entry (and (symbolp operation) (assq (keyword-named operation) table))))
    (if entry
        (apply (cdr entry) arguments)
      (ferror nil "~S is not an operation of ~S" operation operator))))

(defun status (&quote operation &rest arguments)
  "Asks about the system, as in (STATUS FEATURES) or (STATUS FEATURE LISPM)."
  (status-operate 'status *status-operations* operation arguments))

(defun sstatus (&quote operation &rest arguments)
  "Adds or removes a feature, as in (SSTATUS FEATURE name) or (SSTATUS NOFEATURE name)."
  (status-operate 'sstatus *sstatus-operations* operation arguments))

(defun feature-p (name)
  (not (null (mem #'string-equal name *features*))))

(defun add-feature (name)
  (or (feature-p name) (push (keyword-named name) *features*))
  name)

(define-status *status-operations* :features () (copylist *features*))
(define-status *status-operations* :feature (&optional (name nil name-p))
  (if name-p (feature-p name) (copylist *features*)))
(define-status *status-operations* :nofeature (name) (not (feature-p name)))
(define-status *status-operations* :status () (reverse (mapcar #'car *status-operations*)))
(define-status *status-operations* :sstatus () (reverse (mapcar #'car *sstatus-operations*)))

(define-status *sstatus-operations* :feature (name) (add-feature name))
(define-status *sstatus-operations* :nofeature (name)
  (setq *features* (rem #'string-equal name *features*))
  name)

(mapc #'add-feature '(:grind :grindef :trace :roman :newio :string :fasload :sort :defstruct :loop))
