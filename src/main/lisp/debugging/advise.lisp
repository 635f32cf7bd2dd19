;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: trace -*-
;;; ADVISE (section 26.4). All the advice on a function is one encapsulation, which is made afresh
;;; at each change. Its debugging info holds (ADVICE piece...), and a piece is (class name . forms).

(si:public advise unadvise advise-within unadvise-within)

(defvar advised-functions nil "The function specs that have advice.")

(defmacro advise (function class name position &body forms)
  "Has forms evaluated :BEFORE, :AFTER or :AROUND each call of a function. They may use ARGLIST, VALUES and :DO-IT."
  `(advise-1 ',function ',class ',name ',position ',forms))

(defmacro unadvise (&optional function class position)
  "Removes advice. An argument that is left out stands for all."
  `(unadvise-1 ',function ',class ',position))

(defmacro advise-within (within-function function class name position &body forms)
  "Like ADVISE, for the calls of a function that one other makes directly."
  `(advise-within-1 ',within-function ',function ',class ',name ',position ',forms))

(defmacro unadvise-within (&optional within-function function class position)
  "Removes advice that ADVISE-WITHIN gave. An argument that is left out stands for all."
  `(unadvise-within-1 ',within-function ',function ',class ',position))

(defun advice-class (class)
  (or (and (symbolp class) (car (memq (keyword-named class) '(:before :after :around))))
      (ferror nil "~S is not :BEFORE, :AFTER or :AROUND" class)))

(defun advice-on (spec)
  (and (fdefinedp spec)
       (let ((place (unencapsulate-function-spec spec 'advise)))
         (and (nsymbolp (fdefinition place))
              (cdr (assq 'advice (recorded-debugging-info (fdefinition place))))))))

(defun advice-of-class (class advice)
  (subset #'(lambda (piece) (eq (car piece) class)) advice))

(defun advice-named (name pieces)
  (and name (car (mem #'(lambda (name piece) (eq name (cadr piece))) name pieces))))

(defun advise-1 (function class name position forms)
  "The function behind ADVISE."
  (check-arg name symbolp "a symbol")
  (check-arg position (or (symbolp position) (and (fixp position) (not (minusp position)))) "a name or an index")
  (unless (and (function-spec-p function) (fdefinedp function))
    (ferror nil "~S cannot be advised, because it names no function" function))
  (let* ((class (advice-class class))
         (advice (advice-on function))
         (pieces (advice-of-class class advice))
         (old (advice-named name pieces))
         (kept (remq old pieces))
         (index (cond ((numberp position) (min position (length kept)))
                      ((or (null position) (and old (eq position name))) (or (find-position-in-list old pieces) 0))
                      ((find-position-in-list (advice-named position kept) kept))
                      (t (ferror nil "~S has no ~S advice named ~S" function class position)))))
    (advice-install function `(,@(subset-not #'(lambda (piece) (memq piece pieces)) advice)
                               ,@(firstn index kept) (,class ,name ,@forms) ,@(nthcdr index kept)))
    function))

(defun unadvise-1 (function &optional class position)
  "The function behind UNADVISE."
  (dolist (spec (if function (list function) advised-functions))
    (let ((advice (advice-on spec)))
      (dolist (class (if class (list (advice-class class)) '(:before :after :around)))
        (let ((pieces (advice-of-class class advice)))
          (dolist (piece (cond ((null position) pieces)
                               ((numberp position) (list (nth position pieces)))
                               (t (list (advice-named position pieces)))))
            (setq advice (remq piece advice)))))
      (advice-install spec advice)))
  nil)

(defun advise-within-1 (within-function function class name position forms)
  "The function behind ADVISE-WITHIN."
  (advise-1 `(:within ,within-function ,function) class name position forms))

(defun unadvise-within-1 (&optional within-function function class position)
  "The function behind UNADVISE-WITHIN."
  (dolist (spec advised-functions)
    (when (and (listp spec) (name-is (car spec) 'within)
               (or (null within-function) (equal (second spec) within-function))
               (or (null function) (equal (third spec) function)))
      (unadvise-1 spec class position))))

(defun advice-install (spec advice)
  (remove-encapsulation spec 'advise)
  (setq advised-functions (remove spec advised-functions))
  (when advice
    (encapsulate (unencapsulate-function-spec spec 'advise) spec 'advise
                 (advice-body advice `(apply ,encapsulated-function arglist))
                 `((advice ,@advice)))
    (push spec advised-functions)))

(defun advice-forms (class advice)
  (mapcar #'(lambda (piece) `(progn ,@(cddr piece))) (advice-of-class class advice)))

(defun advice-body (advice call)
  (dolist (around (reverse (advice-forms ':around advice)))
    (setq call (subst call ':do-it around)))
  `(prog (values)
         (declare (special values))
         ,@(advice-forms ':before advice)
         (setq values (multiple-value-list ,call))
         ,@(advice-forms ':after advice)
         (return (values-list values))))

(defun (:property advise encapsulation-grind-function) (spec ignore)
  (grind-advice spec))

(defun (:property rename-within encapsulation-grind-function) (spec ignore)
  (dolist (renaming (cdr (renamings-entry spec)))
    (grind-advice `(:within ,spec ,(car renaming)))))

(defun grind-advice (spec)
  (dolist (class '(:before :around :after))
    (do ((pieces (advice-of-class class (advice-on spec)) (cdr pieces))
         (position 0 (1+ position)))
        ((null pieces))
      (funcall standard-output ':fresh-line)
      (grind-top-level `(advise ,spec ,class ,(cadar pieces) ,position ,@(cddar pieces)))
      (terpri))))
