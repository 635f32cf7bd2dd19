;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defstruct-expanders -*-
;;; The functions that later options of DEFSTRUCT define: predicates, copiers, printers and
;;; constructors that can be called.

(defun defstruct-instance-p (object name)
  (let ((own (if (listp object) (car object) (named-structure-p object))))
    (and own (symbolp own) (structure-subtype-p own name))))

(defun defstruct-predicate-definition (description name)
  (let ((structure (defstruct-description-name description)) (type (defstruct-description-type description)))
    (unless (eq (defstruct-type-named-type (defstruct-type-of description)) type)
      (defstruct-error "The structure ~S is not named, so it cannot have a predicate" structure))
    `(defun ,name (object)
       (and (,(if (eq type ':named-list) 'listp 'arrayp) object) (defstruct-instance-p object ',structure)))))

(defun defstruct-copy (structure)
  (cond ((listp structure) (copylist structure))
        ((arrayp structure)
         (let ((copy (make-array (array-dimensions structure)
                                 ':type (array-type structure) ':leader-length (array-leader-length structure))))
           (copy-array-contents-and-leader structure copy)
           (if (named-structure-p structure) (make-array-into-named-structure copy) copy)))
        (t structure)))

(defun defstruct-copy-tree (tree size)
  "Copies the conses above the leaves."
  (if (<= size 1)
      tree
    (cons (defstruct-copy-tree (car tree) (// size 2)) (defstruct-copy-tree (cdr tree) (- size (// size 2))))))

(defun defstruct-copier-definition (description name)
  `(defun ,name (structure)
     ,(if (eq (defstruct-description-type description) ':tree)
          `(defstruct-copy-tree structure ,(defstruct-description-size description))
        '(defstruct-copy structure))))

(defun defstruct-printer-definition (description printer)
  "PRINTER is a form for a function of the structure, a stream and a depth."
  `(defun (:property ,(defstruct-description-name description) named-structure-invoke)
          (operation structure &optional stream depth &rest ignore)
     (if (eq operation ':which-operations) '(:print-self) (funcall ,printer structure stream depth))))

(defun defstruct-format-printer (description format-arguments)
  "The arguments see the structure in a variable named like it."
  `#'(lambda (,(defstruct-description-name description) stream ignore) (format stream ,@format-arguments)))

(defun defstruct-constructor-function (description name arguments)
  "A constructor that is a function: of keywords, or of the lambda list that ARGUMENTS holds after the name."
  (let* ((slots (defstruct-description-slot-alist description))
         (default #'(lambda (slot)
                      (let ((code (defstruct-slot-description-init-code slot)))
                        (if (eq code '%%defstruct-empty%%) (and (defstruct-slot-description-ppss slot) 0) code))))
         (given nil)
         (state nil)
         (lambda-list
           (if (cdr arguments)
               (mapcar #'(lambda (parameter)
                           (let ((slot (defstruct-slot description (binding-variable parameter))))
                             (if (memq parameter lambda-list-keywords) (setq state parameter))
                             (if slot (push (cons slot (binding-variable parameter)) given))
                             (if (and slot (atom parameter) (memq state '(&optional &key)))
                                 (list parameter (funcall default slot))
                               parameter)))
                       (cadr arguments))
             (cons '&key (mapcar #'(lambda (entry)
                                     (push (cons (cdr entry) (gensym)) given)
                                     `((,(keyword-named (car entry)) ,(cdar given)) ,(funcall default (cdr entry))))
                                 slots)))))
    `(defun ,name ,lambda-list ,(defstruct-construct description (nreverse given) nil))))
