;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop-framework -*-
;;; The clauses that drive a LOOP (section 18.2.1). Each function takes its clause from the
;;; tokens and returns a driver, as loop-framework.lisp describes.

(si:public)

(defconst *loop-range-words* '(from upfrom downfrom to upto below downto above by))

(defun loop-drivers (keyword)
  "Takes a FOR, AS or REPEAT clause, and those joined to it by AND."
  (cons (if (eq keyword 'repeat) (loop-repeat) (loop-for))
        (and (loop-accept 'and)
             (loop-drivers (or (loop-accept 'for 'as 'repeat) keyword)))))

(defun loop-repeat ()
  (let ((count (gensym)))
    `(((,count ,(loop-expression))) nil (<= ,count 0) (,count (1- ,count)) nil nil)))

(defun loop-for ()
  (let* ((variable (loop-variable))
         (type (loop-type)))
    (selectq (loop-accept 'in 'on '= 'first 'being)
      (in (loop-for-in variable type (loop-expression) (and (loop-accept 'by) (loop-expression))))
      (on (loop-for-on variable type (loop-expression) (and (loop-accept 'by) (loop-expression))))
      (= (loop-for-equals variable type (loop-expression)))
      (first (loop-for-first variable type (loop-expression)))
      (being (loop-for-being variable type))
      (otherwise (loop-for-range variable type (loop-phrases *loop-range-words*))))))

(defun loop-list-driver (bindings tail stepper pseudo-steps)
  "STEPPER is the form after BY, or nil."
  (let* ((name (cond ((null stepper) 'cdr)
                     ((and (listp stepper) (memq (car stepper) '(quote function)) (symbolp (cadr stepper)))
                      (cadr stepper))))
         (function (gensym)))
    (loop-stepping-driver (append bindings (and (null name) `((,function ,stepper))))
                          nil
                          (list tail (if name `(,name ,tail) `(funcall ,function ,tail)))
                          `(null ,tail)
                          pseudo-steps)))

(defun loop-for-in (variable type list stepper)
  (let ((tail (gensym)))
    (loop-list-driver `((,variable nil ,type) (,tail ,list)) tail stepper `(,variable (car ,tail)))))

(defun loop-for-on (variable type list stepper)
  (if (and variable (atom variable))
      (loop-list-driver `((,variable ,list)) variable stepper nil)
    (let ((tail (gensym)))
      (loop-list-driver `((,variable nil ,type) (,tail ,list)) tail stepper (list variable tail)))))

(defun loop-for-equals (variable type form)
  (if (loop-accept 'then)
      (loop-stepping-driver `((,variable ,form)) nil (list variable (loop-expression)) nil nil)
    `(((,variable nil ,type)) nil nil (,variable ,form) nil nil)))

(defun loop-for-first (variable type form)
  (unless (loop-accept 'then) (loop-error "FOR ~S FIRST needs a THEN" variable))
  `(((,variable nil ,type)) nil nil (,variable ,(loop-expression)) nil nil nil (,variable ,form) nil nil))

(defun loop-phrases (prepositions)
  "Takes phrases while they start with one of the prepositions. Each is a list of that and a form."
  (let ((preposition (apply #'loop-accept prepositions)))
    (and preposition
         (cons (list preposition (loop-expression)) (loop-phrases prepositions)))))

;;; Ranges, of numbers or of the indices of a sequence.

(defun loop-phrase (phrases &rest prepositions)
  "The phrase that has one of the prepositions, or nil."
  (let ((found (subset #'(lambda (phrase) (loop-tmember (car phrase) prepositions)) phrases)))
    (if (cdr found) (loop-error "LOOP cannot use both ~A and ~A" (caar found) (caadr found)))
    (car found)))

(defun loop-range-down-p (phrases)
  (let ((down (or (loop-phrase phrases 'downfrom) (loop-phrase phrases 'downto 'above)))
        (up (or (loop-phrase phrases 'upfrom) (loop-phrase phrases 'upto 'below))))
    (if (and down up) (loop-error "LOOP cannot use both ~A and ~A" (car up) (car down)))
    down))

(defun loop-range-start (phrases)
  (loop-phrase phrases 'from 'upfrom 'downfrom))

(defun loop-range-save (index phrases)
  "Returns bindings that evaluate the phrases in order, and the phrases with variables for their forms."
  (let ((start (loop-range-start phrases)) bindings saved)
    (dolist (phrase phrases (values (nreverse bindings) (nreverse saved)))
      (if (and (neq phrase start) (numberp (cadr phrase)))
          (push phrase saved)
        (let ((variable (if (eq phrase start) index (gensym))))
          (push (list variable (cadr phrase)) bindings)
          (push (list (car phrase) variable) saved))))))

(defun loop-range-step (index phrases)
  (let ((by (loop-phrase phrases 'by)) (down-p (loop-range-down-p phrases)))
    (list index (if by `(,(if down-p '- '+) ,index ,(cadr by)) `(,(if down-p '1- '1+) ,index)))))

(defun loop-range-test (index phrases)
  (let ((limit (loop-phrase phrases 'to 'upto 'below 'downto 'above)))
    (and limit
         (list (selectq (car limit)
                 (below '>=)
                 (above '<=)
                 (otherwise (if (loop-range-down-p phrases) '< '>)))
               index
               (cadr limit)))))

(defun loop-for-range (variable type phrases)
  (unless phrases
    (let ((token (loop-token "the rest of a FOR clause")))
      (loop-error "~S cannot follow FOR ~S" token variable)))
  (if (listp variable) (loop-error "The pattern ~S cannot count" variable))
  (let ((index (or variable (gensym))))
    (multiple-value-bind (bindings saved) (loop-range-save index phrases)
      (unless (loop-range-start phrases) (push (list index (or (loop-initial-value type) 0)) bindings))
      (loop-stepping-driver bindings nil (loop-range-step index saved) (loop-range-test index saved) nil))))
