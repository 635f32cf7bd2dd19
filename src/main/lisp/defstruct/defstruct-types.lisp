;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defstruct-descriptions -*-
;;; The representations that DEFSTRUCT starts with (section 19.3).

(si:public)

;;; Arrays

(defconst *defstruct-array-keywords*
  '(:area :type :dimensions :displaced-to :leader-length :displaced-index-offset :named-structure-symbol
    :length :leader-list :fill-pointer :initial-value :initial-element :element-type)
  "Those that come first are in the order of MAKE-ARRAY's old arguments.")

(defun defstruct-keyword-array-options (options)
  "Before MAKE-ARRAY had keywords, the option gave its arguments by position."
  (if (or (atom options)
          (and (symbolp (car options))
               (or (eq (car options) (keyword-named (car options)))
                   (and (evenp (length options)) (mem #'name-is (car options) *defstruct-array-keywords*)))))
      options
    (mapcan #'(lambda (keyword form) (and form (list keyword form))) *defstruct-array-keywords* options)))

(defun defstruct-array-options (description keywords overrides)
  "An alist of forms for MAKE-ARRAY: the type's OVERRIDES, else the constructor's, else the structure's."
  (let ((options nil))
    (dolist (plist (list overrides (cdr (assq ':make-array keywords)) (defstruct-property description ':make-array)))
      (setq plist (defstruct-keyword-array-options plist))
      (do ((rest plist (cddr rest)))
          ((null rest))
        (unless (and (listp rest) (symbolp (car rest)) (cdr rest))
          (defstruct-error "~S is not a list of MAKE-ARRAY's keywords and their values" plist))
        (let ((keyword (if (name-is (car rest) 'length) ':dimensions (keyword-named (car rest)))))
          (unless (assq keyword options) (push (cons keyword (cadr rest)) options)))))
    (nreverse options)))

(defun defstruct-array-form (options inits reference)
  "Makes an array, and stores the alist INITS in the places that REFERENCE gives for a number and an array."
  (let ((array (gensym))
        (dimensions (assq ':dimensions options)))
    `(let ((,array (make-array ,(if dimensions (cdr dimensions) 0)
                               ,@(mapcan #'(lambda (option) (and (neq option dimensions) (list (car option) (cdr option))))
                                         options))))
       ,@(mapcar #'(lambda (init) `(setf ,(funcall reference (car init) array) ,(cdr init))) inits)
       ,array)))

(defun defstruct-cons-array (inits description keywords &rest overrides)
  (defstruct-array-form (defstruct-array-options description keywords overrides)
                        inits
                        #'(lambda (number array) (defstruct-location-form description number (list array)))))

(defun defstruct-plain-array-p (description keywords)
  (null (defstruct-array-options description keywords nil)))

(defun defstruct-init-list (inits description)
  "A form for each location, from an alist of those that have one."
  (do ((number (1- (defstruct-description-size description)) (1- number))
       (forms nil (cons (cdr (assq number inits)) forms)))
      ((minusp number) forms)))

(defstruct-define-type :array
  (:named :named-array)
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (if (defstruct-plain-array-p description keywords)
        `(%vector-of ,@(defstruct-init-list inits description))
      (defstruct-cons-array inits description keywords ':dimensions (defstruct-total-size description))))
  (:ref (number ignore structure) `(aref ,structure ,number)))

(defstruct-define-type :named-array
  :named
  (:overhead 1)
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (let ((name `',(defstruct-description-name description)))
      (if (defstruct-plain-array-p description keywords)
          `(%named-vector-of ,name ,@(defstruct-init-list inits description))
        (defstruct-cons-array inits description keywords
                              ':dimensions (defstruct-total-size description) ':named-structure-symbol name))))
  (:ref (number ignore structure) `(aref ,structure ,(1+ number))))

(defstruct-define-type :array-leader
  (:named :named-array-leader)
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (defstruct-cons-array inits description keywords ':leader-length (defstruct-total-size description)))
  (:ref (number ignore structure) `(array-leader ,structure ,number)))

(defstruct-define-type :named-array-leader
  :named
  (:overhead 1)
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (defstruct-cons-array inits description keywords
                          ':leader-length (defstruct-total-size description)
                          ':named-structure-symbol `',(defstruct-description-name description)))
  (:ref (number ignore structure) `(array-leader ,structure ,(if (zerop number) 0 (1+ number)))))

(defstruct-define-type :fixnum-array
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (defstruct-cons-array inits description keywords ':dimensions (defstruct-total-size description) ':type ''art-32b))
  (:ref (number ignore structure) `(aref ,structure ,number)))

(defstruct-define-type :flonum-array
  (:keywords :make-array)
  (:cons (inits description keywords) :alist
    (defstruct-cons-array inits description keywords ':dimensions (defstruct-total-size description) ':type ''art-float))
  (:ref (number ignore structure) `(aref ,structure ,number)))

(defun defstruct-repeat-group (array size)
  "Copies the first group of a new grouped array into the others."
  (do ((i size (1+ i)))
      ((>= i (array-length array)) array)
    (aset (aref array (- i size)) array i)))

(defstruct-define-type :grouped-array
  (:keywords :make-array :times)
  (:cons (inits description keywords) :alist
    (let* ((size (defstruct-description-size description))
           (times (or (cdr (assq ':times keywords)) (defstruct-property description ':times) 1))
           (form (defstruct-array-form (defstruct-array-options description keywords `(:dimensions (* ,size ,times)))
                                       inits
                                       #'(lambda (number array) `(aref ,array ,number)))))
      (if inits `(defstruct-repeat-group ,form ,size) form)))
  (:ref (number ignore index structure) `(aref ,structure ,(if (zerop number) index `(+ ,index ,number)))))

;;; Conses

(defun defstruct-list-element (index list)
  (if (< index 4)
      `(,(nth index '(car cadr caddr cadddr)) ,list)
    (defstruct-list-element (- index 4) `(cddddr ,list))))

(defstruct-define-type :list
  (:named :named-list)
  (:cons (inits ignore ignore) :list `(list ,@inits))
  (:ref (number ignore structure) (defstruct-list-element number structure)))

(defstruct-define-type :named-list
  :named
  (:overhead 1)
  (:cons (inits description ignore) :list `(list ',(defstruct-description-name description) ,@inits))
  (:ref (number ignore structure) (defstruct-list-element (1+ number) structure)))

(defun defstruct-tree-form (leaves)
  (if (cdr leaves)
      (let ((half (// (length leaves) 2)))
        `(cons ,(defstruct-tree-form (firstn half leaves)) ,(defstruct-tree-form (nthcdr half leaves))))
    (car leaves)))

(defun defstruct-tree-leaf (index size tree)
  (let ((half (// size 2)))
    (cond ((= size 1) tree)
          ((< index half) (defstruct-tree-leaf index half `(car ,tree)))
          (t (defstruct-tree-leaf (- index half) (- size half) `(cdr ,tree))))))

(defstruct-define-type :tree
  (:cons (inits ignore ignore) :list (defstruct-tree-form inits))
  (:ref (number description structure)
    (defstruct-tree-leaf number (defstruct-description-size description) structure)))

;;; Numbers

(defstruct-define-type :fixnum
  (:defstruct (description)
    (when (> (defstruct-description-size description) 1)
      (defstruct-error "The structure ~S is a fixnum, so it can have only one location"
                       (defstruct-description-name description))))
  (:cons (inits ignore ignore) :list (or (car inits) 0))
  (:ref (ignore ignore structure) structure))
