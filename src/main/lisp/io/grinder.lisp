;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop defstruct streams functions -*-
;;; The pretty-printer (section 21.6.3). An object is first made into a tree of nodes that know
;;; how wide they are on one line. So nothing is printed twice, and :UNTYO is never needed.

(si:public grindef grind-top-level)

;;; Backquote. A template is recovered with the markers for commas that the reader uses.

(defconst *grind-commas* '((xr-comma . ",") (xr-comma-atsign . ",@") (xr-comma-dot . ",.")))

(defun grind-comma (object)
  (and (listp object) (cdr (assq (car object) *grind-commas*))))

(defun grind-proper-list-p (object)
  (loop for rest = object then (cdr rest)
        while (and (listp rest) (not (grind-comma rest)))
        finally (return (null rest))))

(defun grind-has-comma-p (tree)
  (loop for rest on tree
        while (listp rest)
        thereis (or (grind-comma rest) (and (listp (car rest)) (grind-has-comma-p (car rest))))
        until (atom (cdr rest))))

(defun grind-backquote-p (form)
  (and (listp form) (memq (car form) '(xr-bq-list xr-bq-list* xr-bq-append xr-bq-nconc))
       (cdr form) (grind-proper-list-p form)))

(defun grind-abbreviation-p (form operator)
  (and (listp form) (eq (car form) operator) (listp (cdr form)) (null (cddr form))))

(defun grind-template (form)
  (cond ((null form) nil)
        ((and (grind-abbreviation-p form 'quote) (not (grind-has-comma-p (cdr form)))) (cadr form))
        ((not (grind-backquote-p form)) (cons 'xr-comma form))
        ((eq (car form) 'xr-bq-list) (mapcar #'grind-template (cdr form)))
        (t (let ((marker (cdr (assq (car form) '((xr-bq-append . xr-comma-atsign) (xr-bq-nconc . xr-comma-dot)))))
                 (tail (grind-template (car (last form)))))
             (append (loop for part in (butlast (cdr form))
                           collect (if marker (cons marker part) (grind-template part)))
                     (if (grind-comma tail) (list (cons 'xr-comma-atsign (cdr tail))) tail))))))

;;; Nodes

(defstruct (grind-node :conc-name (:constructor make-grind-node (text object location parts width)))
  text                                  ;Of an atom, or what comes before the parts: a parenthesis, quote or dot.
  object                                ;The atom, or the list.
  location                              ;The cons or locative whose contents the object is.
  parts                                 ;The nodes inside.
  width)

(defvar *grind-displaced*)
(defvar *grind-stream*)
(defvar *grind-width*)
(defvar *grind-column*)
(defvar *grind-notify*)

(defun grind-node-list-p (node)
  (and (grind-node-parts node) (equal (grind-node-text node) "(")))

(defun grind-prefixed (prefix object location inner inner-location)
  (let ((part (grind-parse inner inner-location)))
    (make-grind-node prefix object location (list part) (+ (string-length prefix) (grind-node-width part)))))

(defun grind-parse (object location)
  (cond ((atom object)
         (let ((text (format nil "~S" object)))
           (make-grind-node text object location nil (string-length text))))
        ((and *grind-displaced* (eq (car object) *grind-displaced*) (listp (cdr object)))
         (grind-parse (cadr object) (cdr object)))
        ((grind-abbreviation-p object 'quote) (grind-prefixed "'" object location (cadr object) (cdr object)))
        ((grind-abbreviation-p object 'function) (grind-prefixed "#'" object location (cadr object) (cdr object)))
        ((grind-backquote-p object) (grind-prefixed "`" object location (grind-template object) location))
        ((grind-comma object) (grind-prefixed (grind-comma object) object location (cdr object) (locf (cdr object))))
        (t (let ((parts (grind-parse-elements object)))
             (make-grind-node "(" object location parts
                              (1+ (loop for part in parts sum (1+ (grind-node-width part)))))))))

(defun grind-parse-elements (list)
  (loop for rest = list then (cdr rest)
        for tail = (cdr rest)
        for dotted-p = (and tail (or (atom tail) (grind-comma tail) (grind-backquote-p tail)))
        collect (grind-parse (car rest) rest)
        when dotted-p collect (grind-prefixed ". " tail rest tail rest)
        until (or dotted-p (null tail))))

;;; Layout

(defconst *grind-headers*
  '((0 progn) (1 lambda let let* let-globally let-closed prog prog* prog1 when unless dolist dotimes selectq caseq
               select case typecase block flet labels *catch catch unwind-protect condition-bind eval-when local-declare)
    (2 named-lambda named-subst macro do do* multiple-value-bind progv let-if selector dispatch condition-case)
    (3 do-named))
  "How many subforms come before the body of each special form.")

(defun grind-header-length (operator)
  "Nil unless the operator has a body."
  (or (loop for entry in *grind-headers* when (memq operator (cdr entry)) return (car entry))
      (cond ((memq operator '(defun defmacro defsubst defmethod defwrapper)) 2)
            ((or (string-equal "DEF" operator 0 0 3 3) (string-equal "WITH-" operator 0 0 5 5)) 1))))

(defun grind-write (text)
  (let ((newline (string-reverse-search-char #\return text)))
    (princ text *grind-stream*)
    (setq *grind-column* (if newline (- (string-length text) newline 1) (+ *grind-column* (string-length text))))))

(defun grind-token (text token location atom-p)
  (if *grind-notify* (funcall *grind-notify* token location atom-p))
  (grind-write text))

(defun grind-new-line (column)
  (format *grind-stream* "~%~VX" column)
  (setq *grind-column* column))

(defun grind-fits-p (width)
  (<= (+ *grind-column* width) *grind-width*))

(defun grind-node (node closers)
  "CLOSERS is how many parentheses will follow the node on its last line."
  (let ((text (grind-node-text node)))
    (cond ((null (grind-node-parts node)) (grind-token text (grind-node-object node) (grind-node-location node) t))
          (t (if (equal text ". ") (grind-write text) (grind-token text (aref text 0) (grind-node-location node) nil))
             (cond ((grind-node-list-p node) (grind-elements node (1+ closers))
                                             (grind-token ")" #/) t nil))
                   (t (grind-node (car (grind-node-parts node)) closers)))))))

(defun grind-style (node closers)
  "Returns how many elements share the first line, the column of the others, and how those are broken."
  (let* ((parts (grind-node-parts node))
         (operator (and (null (grind-node-parts (car parts))) (grind-node-object (car parts))))
         (header (and operator (symbolp operator) (grind-header-length operator)))
         (aligned (+ *grind-column* (grind-node-width (car parts)) 1)))
    (cond ((and (grind-fits-p (+ (grind-node-width node) closers -2)) (not (memq operator '(defun macro defsubst))))
           (values (length parts) *grind-column* nil))
          (header (values (1+ header) (1+ *grind-column*) (and (memq operator '(prog prog*)) ':tags)))
          ((not (some parts #'grind-node-list-p)) (values 1 *grind-column* ':fill))
          ((or (null operator) (not (symbolp operator))
               (and (> (* 2 aligned) *grind-width*)
                    (loop for part in (cdr parts) thereis (> (+ aligned (grind-node-width part)) *grind-width*))))
           (values 1 *grind-column* nil))
          (t (values 2 aligned (and (memq operator '(setq psetq setf)) ':pairs))))))

(defun grind-elements (node closers)
  (multiple-value-bind (together column style) (grind-style node closers)
    (loop for (part . more) on (grind-node-parts node)
          for index from 0
          for after = (if more 0 closers)
          for fits-p = (grind-fits-p (+ 1 (grind-node-width part) after))
          do (cond ((zerop index))
                   ((cond ((or (< index together) (and (eq style ':pairs) (evenp index)))
                           (or fits-p (and (grind-node-parts part) (<= (* 2 *grind-column*) *grind-width*))))
                          (t (and (eq style ':fill) fits-p)))
                    (grind-write " "))
                   ((and (eq style ':tags) (null (grind-node-parts part))) (grind-new-line (1- column)))
                   (t (grind-new-line (if (and (< index together) (> together 2)) (+ column 2) column))))
             (grind-node part after))))

(defun grind-top-level (object &optional width (stream standard-output) untyo-p (displaced 'displaced) (terpri-p t)
                        notify-fun loc)
  "Prints an object with indentation, in lines of some width."
  untyo-p
  (let* ((*grind-stream* (designated-stream stream standard-output))
         (*grind-width* (or width (stream-width *grind-stream*)))
         (*grind-displaced* displaced)
         (*grind-notify* notify-fun)
         (node (grind-parse object (or loc (list object)))))
    (if terpri-p (funcall *grind-stream* ':fresh-line))
    (let ((*grind-column* (or (cdr (cursorpos-read *grind-stream*)) 0)))
      (grind-node node 0))
    nil))

(defun stream-width (stream)
  (if (stream-handles-p stream ':size-in-characters) (values (funcall stream ':size-in-characters)) 95))

;;; Definitions

(defvar *grindef-specs* nil "What GRINDEF was last asked for.")

(defun grind-definition-form (spec definition)
  "The form that would make an interpreted definition."
  (selectq (and (listp definition) (car definition))
    (lambda `(defun ,spec ,@(cdr definition)))
    (named-lambda `(defun ,spec ,@(cddr definition)))
    (subst `(defsubst ,spec ,@(cdr definition)))
    (named-subst `(defsubst ,spec ,@(cddr definition)))
    (otherwise (if (and (listp definition) (eq (car definition) 'macro) (listp (cdr definition)))
                   (cons 'macro (cdr (grind-definition-form spec (cdr definition))))
                 `(deff ,spec ',definition)))))

(defun grind-definition (spec)
  (let ((definition (basic-definition spec)))
    (unless (or (symbolp definition) (interpreted-definition-p definition))
      (setq definition (function-spec-get spec ':previous-expr-definition))
      (format t "~&;~S is compiled~:[, and its source is not in the world~;; this was its definition~].~%"
              spec definition))
    (when definition
      (dolist (renaming (cdr (renamings-entry spec)))
        (setq definition (rename-in-definition definition (cadr renaming) (car renaming))))
      (grind-top-level (grind-definition-form spec definition))
      (terpri))
    (do ((place spec (cadr (encapsulation-entry place))))
        ((null (encapsulation-entry place)))
      (let ((grinder (get (caddr (encapsulation-entry place)) 'encapsulation-grind-function)))
        (if grinder (funcall grinder spec (fdefinition place)))))))

(defun grind-value (symbol)
  (let ((value (symeval symbol)))
    (grind-top-level `(setq ,symbol ,(if (or (listp value) (and (symbolp value) value (neq value t))) `',value value)))
    (terpri)))

(defun grindef (&quote &rest specs)
  "Prints, with indentation, the definitions and values of some names; by default, of the same ones as last time."
  (if specs (setq *grindef-specs* (copylist specs)))
  (dolist (name *grindef-specs*)
    (let* ((spec (standard-function-spec name))
           (bound-p (and (symbolp spec) (boundp spec))))
      (if bound-p (grind-value spec))
      (cond ((fdefinedp spec) (grind-definition spec))
            ((not bound-p) (format t "~&;~S has no definition and no value.~%" spec))))))
