;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop-drivers -*-
;;; Iteration paths (section 18.7): FOR ... BEING, and the paths that come with LOOP.

(si:public define-loop-path define-loop-sequence-path)

(defvar *loop-paths* nil
  "For each path, a list of its name, its function, its prepositions and its data.")

(defvar *loop-using*)                   ; the pairs after USING that the path has not yet asked for

(defun loop-add-path (names function prepositions data)
  (dolist (name (if (atom names) (list names) names) names)
    (setq *loop-paths* (cons (list name function prepositions data)
                             (remq (loop-tassoc name *loop-paths*) *loop-paths*)))))

(defmacro define-loop-path (names function prepositions &rest data)
  "Makes a function the handler of one or more iteration paths."
  `(eval-when (compile load eval)
     (loop-add-path ',names ',function ',prepositions ',data)))

(defun loop-named-variable (keyword)
  "For a path function: the variable that USING gave for a keyword, or else a new one."
  (let ((pair (loop-tassoc keyword *loop-using*)))
    (setq *loop-using* (remq pair *loop-using*))
    (if pair (cadr pair) (gensym))))

(defun loop-for-being (variable type)
  (if (loop-accept 'each 'the)
      (loop-path variable type (loop-token "the name of a path") nil)
    (let ((form (loop-expression)))
      (cond ((and (loop-tequal (car *loop-tokens*) 'and)
                  (loop-tmember (cadr *loop-tokens*) '(its his her their each)))
             (setq *loop-tokens* (cddr *loop-tokens*))
             (loop-path variable type (loop-token "the name of a path") `((of ,form))))
            (t (loop-path variable type form nil))))))

(defun loop-path (variable type name phrases)
  "PHRASES has the starting point of an inclusive path, and is nil for any other."
  (let ((inclusive-p (not (null phrases)))
        (path (loop-tassoc name *loop-paths*))
        (*loop-using* nil))
    (unless path
      (setq path (or (loop-tassoc 'default-loop-path *loop-paths*) (loop-error "~S is not an iteration path" name))
            phrases `(,@phrases (in ,name))
            name (car path)))
    (let* ((prepositions (third path))
           (driver (funcall (second path) name variable type (loop-path-phrases phrases prepositions)
                            inclusive-p prepositions (fourth path))))
      (if *loop-using* (loop-error "The path ~S has no variable called ~S" name (caar *loop-using*)))
      (unless (and (listp driver) (memq (length driver) '(6 10)))
        (loop-error "The function of the path ~S returned ~S, not a list of six or ten elements" name driver))
      driver)))

(defun loop-path-phrases (implied prepositions)
  "Takes a path's phrases. The prepositions, implied ones too, are the symbols that its definition has."
  (do ((phrases (mapcar #'(lambda (phrase)
                            (cons (car (or (loop-tmember (car phrase) prepositions) phrase)) (cdr phrase)))
                        implied)))
      (nil)
    (setq phrases (nconc phrases (loop-phrases prepositions)))
    (unless (loop-accept 'using) (return phrases))
    (if (atom (car *loop-tokens*)) (loop-error "USING needs a list of a keyword and a variable"))
    (do () ((atom (car *loop-tokens*)))
      (setq *loop-using* (nconc *loop-using* (loop-pairs (list (pop *loop-tokens*))))))))

(defun loop-refuse-inclusive (name inclusive-p)
  (if inclusive-p (loop-error "The path ~S cannot include its starting point" name)))

;;; Sequences.

(defconst *loop-sequence-words* (list* 'of 'in *loop-range-words*))

(defmacro define-loop-sequence-path (names fetch size &optional sequence-type element-type)
  "Defines paths over a kind of sequence, given the functions that fetch an element and tell the size."
  `(define-loop-path ,names loop-sequence-path ,*loop-sequence-words* ,fetch ,size ,sequence-type ,element-type))

(defun loop-sequence-path (name variable type phrases inclusive-p ignore data)
  (loop-refuse-inclusive name inclusive-p)
  (unless (loop-phrase phrases 'of 'in) (loop-error "The path ~S needs OF and a sequence" name))
  (let ((index (loop-named-variable 'index)) (size (gensym)) (prologue nil))
    (multiple-value-bind (bindings saved) (loop-range-save index phrases)
      (let* ((sequence (cadr (loop-phrase saved 'of 'in)))
             (size-form (list (second data) sequence))
             (down-p (loop-range-down-p phrases))
             (test (loop-range-test index saved)))
        (unless (loop-range-start phrases)
          (push (list index 0) bindings)
          (if down-p (push `(setq ,index (1- ,size-form)) prologue)))
        (cond (test)
              (down-p (setq test `(< ,index 0)))
              (t (push size bindings)
                 (push `(setq ,size ,size-form) prologue)
                 (setq test `(>= ,index ,size))))
        (loop-stepping-driver (cons (list variable nil (or type (fourth data))) bindings)
                              prologue
                              (loop-range-step index saved)
                              test
                              `(,variable (,(first data) ,sequence ,index)))))))

(loop-add-path '(array-element array-elements) 'loop-sequence-path *loop-sequence-words* '(aref array-active-length))

;;; Symbols.

(defun loop-package-symbols (name superiors-p)
  (let ((symbols nil))
    (mapatoms #'(lambda (symbol) (push symbol symbols)) (pkg-find-package name) superiors-p)
    (nreverse symbols)))

(defun loop-symbols-path (name variable type phrases inclusive-p ignore data)
  (loop-refuse-inclusive name inclusive-p)
  (let ((phrase (loop-phrase phrases 'in)))
    (loop-for-in variable type `(loop-package-symbols ,(if phrase (cadr phrase) 'package) ,(car data)) nil)))

(loop-add-path '(interned-symbol interned-symbols) 'loop-symbols-path '(in) '(t))
(loop-add-path '(local-interned-symbol local-interned-symbols) 'loop-symbols-path '(in) '(nil))
